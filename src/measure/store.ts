import { isUtf8 } from 'node:buffer';
import { createReadStream, existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { BootgateError, messageOf } from '../model/errors.ts';
import { type Failure, MEASUREMENT_FORMAT, type Measurement, measurementSchema } from '../model/measurement.ts';
import { RESULT_FORMAT, type Result, resultSchema } from '../model/result.ts';
import { holdsManifest, magicOf } from './archive.ts';
import { labelSchema, packBoots, packedBootSchema, unpackBoot } from './columns.ts';
import { writeWhole } from './disk.ts';
import { unpack } from './unpack.ts';

export const MAX_STORED_BYTES = 64 << 20;
const LIMIT = `${MAX_STORED_BYTES >> 20} MB`;

const storedMeasurementSchema = measurementSchema.extend({
  labels: z.array(labelSchema),
  boots: z.array(packedBootSchema),
});
/** Made on first use, so that a command that reads no measurement does not pay for it. */
let compiledSchema: typeof storedMeasurementSchema | undefined;

interface FileKind {
  noun: string;
  format: number;
  /** A field that only this kind of file has. */
  mark: string;
  remake: string;
}

const MEASUREMENT: FileKind = {
  noun: 'measurement',
  format: MEASUREMENT_FORMAT,
  mark: 'boots',
  remake: 'Make one with `bootgate measure <jar> --out <file>`.',
};
const RESULT: FileKind = {
  noun: 'result',
  format: RESULT_FORMAT,
  mark: 'verdict',
  remake: 'Run the comparison again.',
};

export async function writeMeasurement(path: string, measurement: Measurement): Promise<void> {
  const failure = withoutSecrets(measurement.failure);
  await write(path, { format: MEASUREMENT_FORMAT, ...measurement, failure, ...packBoots(measurement.boots) });
}

export function readMeasurement(path: string): Promise<Measurement> {
  return read(path, MEASUREMENT, (json) => {
    compiledSchema ??= z.compile(storedMeasurementSchema);
    const { labels, boots, ...rest } = compiledSchema.parse(json);
    if (boots.length === 0 && !rest.failure && !rest.dry) throw new Error('it holds no boot');
    return { ...rest, boots: boots.map((boot) => unpackBoot(boot, labels)) };
  });
}

export async function writeResult(path: string, result: Result): Promise<void> {
  await write(path, { ...result, failure: withoutSecrets(result.failure) });
}

export function readResult(path: string): Promise<Result> {
  return read(path, RESULT, (json) => resultSchema.parse(json));
}

/** Whether the path is meant as a service to boot, and not as a stored measurement. */
export async function isJar(path: string): Promise<boolean> {
  if (/\.[jw]ar$/i.test(path)) return true;
  const file = await stat(path).catch(() => undefined);
  if (file?.isDirectory()) return existsSync(join(path, 'META-INF', 'MANIFEST.MF'));
  const magic = file?.isFile() ? await magicOf(path) : '';
  if (magic !== 'PK') return magic === '#!';
  // A download that was cut cannot be listed, and only its name tells what it was.
  return holdsManifest(path).catch(() => !/\.zip$/i.test(path));
}

/** The baseline in a folder that its artifact was unzipped into, as by `gh run download`; else the path itself. */
export async function downloadedBaseline(path: string): Promise<string> {
  const names = await readdir(path).catch(() => []);
  return names.filter((name) => name !== '.DS_Store').join() === 'baseline.json' ? join(path, 'baseline.json') : path;
}

function withoutSecrets(failure: Failure | undefined): Failure | undefined {
  return failure && { ...failure, sensitive: undefined };
}

async function write(path: string, value: object): Promise<void> {
  const json = `${JSON.stringify(value)}\n`;
  if (Buffer.byteLength(json) > MAX_STORED_BYTES) {
    throw new BootgateError(`${path} would be larger than the limit of ${LIMIT}. Store fewer boots with --runs.`);
  }
  await writeWhole(path, json);
}

async function read<T>(path: string, kind: FileKind, decode: (json: unknown) => T): Promise<T> {
  const refuse = (problem: string, fix = kind.remake): BootgateError => new BootgateError(`${path} ${problem}. ${fix}`);
  const foreign = `is not a Bootgate ${kind.noun}`;

  // Bounded while reading, since a pipe does not tell its size.
  const packed = await createReadStream(path, { end: MAX_STORED_BYTES, highWaterMark: 1 << 20 })
    .toArray()
    .then(Buffer.concat, (error) => {
      throw refuse(error.code === 'ENOENT' ? 'does not exist' : `could not be read (${error.code})`);
    });
  const content = packed.length > MAX_STORED_BYTES ? { problem: 'too-large' } : unpack(packed, MAX_STORED_BYTES);
  if ('holds' in content) {
    const names = content.holds.slice(0, 3).map((name) => JSON.stringify(name));
    throw refuse(
      `is a zip that holds ${names.join(', ') || 'nothing'}${content.holds.length > 3 ? ' and more' : ''}, and not just one ${kind.noun}`,
      'Unzip it and give the file that you mean. On GitHub, a baseline is the artifact bootgate-baseline-<name>.',
    );
  }
  if ('problem' in content) {
    throw content.problem === 'damaged'
      ? refuse('is truncated or damaged', 'Download or copy it again.')
      : refuse(`is larger than the limit of ${LIMIT} for a ${kind.noun}`);
  }

  const text = textOf(content.bytes);
  let json: Record<string, unknown> | null;
  try {
    json = JSON.parse(text);
  } catch {
    const start = text.slice(0, 40).replace(/\s/g, '').slice(0, 10);
    throw refuse('{"format":'.startsWith(start) ? 'is truncated or damaged' : foreign);
  }
  if (typeof json?.format !== 'number') throw refuse(foreign);
  const isUtf16 = content.bytes.includes(0);
  if (!isUtf16 && !isUtf8(content.bytes)) {
    throw refuse('is not in UTF-8', 'Use the file as Bootgate wrote it, or save it as UTF-8.');
  }
  if (json.format > kind.format) {
    throw refuse(
      `has format ${json.format}, which is newer than this Bootgate reads (${kind.format})`,
      'Upgrade Bootgate.',
    );
  }
  if (json.format !== kind.format || !(kind.mark in json)) throw refuse(foreign);
  try {
    return decode(json);
  } catch (error) {
    const field = error instanceof z.ZodError ? error.issues[0]?.path.join('.') : undefined;
    throw refuse(`is damaged: ${field === undefined ? messageOf(error) : `${field} is missing or invalid`}`);
  }
}

/** Shells write UTF-16 and byte-order marks. The first character is ASCII, so a zero byte tells the order. */
function textOf(bytes: Buffer): string {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  return new TextDecoder(isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8').decode(bytes);
}
