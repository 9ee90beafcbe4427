import { readdirSync, readFileSync } from 'node:fs';
import { readFile, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  downloadedBaseline,
  isJar,
  MAX_STORED_BYTES,
  readMeasurement,
  readResult,
  writeMeasurement,
  writeResult,
} from '../../src/measure/store.ts';
import { BootgateError } from '../../src/model/errors.ts';
import { MEASUREMENT_FORMAT, measurementSchema } from '../../src/model/measurement.ts';
import { RESULT_FORMAT, resultSchema } from '../../src/model/result.ts';
import { scratch } from './scratch.ts';

const FIXTURES = 'test/fixtures/formats';
const MEASUREMENT = `${FIXTURES}/measurement-${MEASUREMENT_FORMAT}.json`;
const RESULT = `${FIXTURES}/result-${RESULT_FORMAT}.json`;
const SEEDED = { seed: 20_261_220, numRuns: 150 };

const readers = [
  { noun: 'measurement', fixture: MEASUREMENT, read: readMeasurement, schema: measurementSchema },
  { noun: 'result', fixture: RESULT, read: readResult, schema: resultSchema },
];

async function fileOf(content: string | Uint8Array): Promise<string> {
  const path = join(scratch(), 'stored.json');
  await writeFile(path, content);
  return path;
}

describe('stored files', () => {
  it.each(readdirSync(FIXTURES))('%s still opens', async (name) => {
    const read = name.startsWith('measurement') ? readMeasurement : readResult;
    expect((await read(join(FIXTURES, name))).name).toBe('shop');
  });

  it('keep every field of a span, to a hundredth of a millisecond', async () => {
    const measurement = await readMeasurement(MEASUREMENT);
    const root = {
      kind: 'bean',
      name: 'a|\n"é',
      context: 'bootstrap',
      parent: -1,
      thread: 1,
      calls: 2,
      classes: 7,
      otherClasses: 11,
    } as const;
    const exact = { start: 9.5, total: 8.25, wall: 4.01, cpu: 3, queue: 0.5, gc: 0.25, bytes: 12_300 };
    const causedBy = [
      { kind: 'aspect', name: 'shop.Trace', bean: 'trace', pointcut: 'within(shop..*)', wall: 2.25 },
      { kind: 'post-processor', name: 'shop.Auditor', wall: 0.1 },
    ];
    const stages = { construct: 0, inject: 1.5, initialise: 2.51 };
    const bean = { ...root, ...exact, causedBy, trips: 3, helperCpu: 0.75, stages };
    const scan = {
      ...root,
      ...exact,
      kind: 'scan',
      parent: 0,
      start: 2,
      scan: { examined: 9, found: 1, askedBy: 'A' },
    } as const;
    const boot = { ...measurement.boots[0], threads: ['main', 'pool-1'] };
    const path = join(scratch(), 'new', 'm.json');

    await writeMeasurement(path, {
      ...measurement,
      boots: [{ ...boot, spans: [{ ...bean, cpu: 3.004, bytes: 12_349 }, scan] }],
    });
    expect(await readMeasurement(path)).toEqual({ ...measurement, boots: [{ ...boot, spans: [bean, scan] }] });
  });

  it('never hold the text of a failure', async () => {
    const sensitive = { analysis: 'hunter2', stack: 'hunter2', log: 'hunter2' };
    const failure = { reason: 'exception', cause: 'It threw.', fix: 'Fix it.', sensitive } as const;
    const [measurement, result] = [await fileOf(''), await fileOf('')];
    await writeMeasurement(measurement, { ...(await readMeasurement(MEASUREMENT)), failure });
    await writeResult(result, { ...(await readResult(RESULT)), failure });

    for (const path of [measurement, result]) {
      expect(JSON.parse(await readFile(path, 'utf8')).failure).toEqual({ ...failure, sensitive: undefined });
    }
  });

  it('open after a shell has added a byte-order mark or made them UTF-16', async () => {
    const text = `\ufeff${readFileSync(RESULT, 'utf8')}`;
    for (const encoding of ['utf8', 'utf16le'] as const) {
      expect(await readResult(await fileOf(Buffer.from(text, encoding)))).toEqual(await readResult(RESULT));
    }
  });

  it('are refused when an editor has saved them in a code page', async () => {
    const latin1 = Buffer.from(readFileSync(MEASUREMENT, 'utf8').replace('shop', 'büro'), 'latin1');
    await expect(readMeasurement(await fileOf(latin1))).rejects.toThrow('is not in UTF-8');
  });

  it('name the path that cannot be written', async () => {
    await expect(writeResult(scratch(), await readResult(RESULT))).rejects.toThrow(
      /Could not write .*writable directory/,
    );
  });

  it('are told from jars by content when the name does not say', async () => {
    expect(await isJar(await fileOf('PK\u0003\u0004'))).toBe(true);
    expect(await isJar('not-built-yet.jar')).toBe(true);
    expect(await isJar(MEASUREMENT)).toBe(false);
  });
});

describe('a packed baseline', () => {
  const json = readFileSync(MEASUREMENT);
  const zip = zipSync({ 'baseline.json': json });

  it.each([
    ['as GitHub zips it', zip],
    ['gzipped', gzipSync(json)],
    ['zipped again', zipSync({ 'bootgate-baseline-shop.zip': zip })],
    ['zipped by macOS', zipSync({ shop: { 'baseline.json': json }, __MACOSX: { '._baseline.json': json } })],
  ])('opens %s, and is no jar', async (_, bytes) => {
    const path = await fileOf(bytes);
    expect(await isJar(path)).toBe(false);
    expect(await readMeasurement(path)).toEqual(await readMeasurement(MEASUREMENT));
  });

  it('is found in a folder that holds nothing else', async () => {
    const folder = scratch();
    await writeFile(join(folder, 'baseline.json'), json);
    expect(await downloadedBaseline(folder)).toBe(join(folder, 'baseline.json'));
    await writeFile(join(folder, 'pom.xml'), '');
    expect(await downloadedBaseline(folder)).toBe(folder);
  });

  it('is told from a jar that has no extension', async () => {
    expect(await isJar(await fileOf(zipSync({ 'a.json': json, 'META-INF/MANIFEST.MF': json })))).toBe(true);
  });

  it.each([
    ['another artifact', zipSync({ 'report.html': json }), /holds "report.html".*bootgate-baseline-<name>/],
    ['two baselines', zipSync({ 'a.json': json, 'b.json': json }), /holds "a.json", "b.json"/],
    ['a cut zip', zip.subarray(0, 200), /truncated or damaged. Download/],
    ['a cut gzip', gzipSync(json).subarray(0, 200), /truncated or damaged. Download/],
    ['too much', gzipSync(Buffer.alloc(MAX_STORED_BYTES + 1)), /larger than the limit/],
  ])('is refused when it is %s', async (_, bytes, message) => {
    const path = join(scratch(), 'download.zip');
    await writeFile(path, bytes);
    expect(await isJar(path)).toBe(false);
    await expect(readMeasurement(path)).rejects.toThrow(message);
  });
});

describe.each(readers)('the $noun reader', ({ noun, fixture, read, schema }) => {
  const bytes = readFileSync(fixture);

  it('refuses a missing, foreign, newer or oversized file by name', async () => {
    await expect(read('gone.json')).rejects.toThrow('gone.json does not exist');
    for (const foreign of [
      'package.json',
      '.gitignore',
      fixture === RESULT ? MEASUREMENT : RESULT,
      await fileOf('null'),
    ]) {
      await expect(read(foreign)).rejects.toThrow(`is not a Bootgate ${noun}`);
    }
    await expect(read(await fileOf('{"format":99}'))).rejects.toThrow(/format 99.*Upgrade Bootgate/);
    const huge = await fileOf(bytes);
    await truncate(huge, MAX_STORED_BYTES + 1);
    await expect(read(huge)).rejects.toThrow('larger than the limit of 64 MB');
  });

  it('calls every truncated file truncated', async () => {
    const path = await fileOf('');
    const truncated = fc.asyncProperty(fc.nat(bytes.length - 2), async (length) => {
      await writeFile(path, bytes.subarray(0, length));
      await expect(read(path)).rejects.toThrow('is truncated');
    });
    await fc.assert(truncated, SEEDED);
  });

  async function expectValidOrRefused(path: string) {
    const outcome = await read(path).catch((error) => error);
    if (outcome instanceof Error) return expect(outcome).toBeInstanceOf(BootgateError);
    expect(schema.safeParse(outcome).error).toBeUndefined();
    for (const { spans, threads } of outcome.boots ?? []) {
      expect(spans.filter((span, index) => span.parent >= index || span.thread >= threads.length)).toEqual([]);
    }
  }

  it('gives a valid value or a clear refusal when bytes are damaged', async () => {
    const path = await fileOf('');
    const edit = fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('-09,"e'))));
    const damaged = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const copy = Buffer.from(bytes);
      for (const [at, value] of edits) copy[at] = value;
      await writeFile(path, copy);
      await expectValidOrRefused(path);
    });
    await fc.assert(damaged, SEEDED);
  });

  it('gives a valid value or a clear refusal when any value is replaced', async () => {
    const path = await fileOf('');
    const value = fc.oneof(fc.integer(), fc.jsonValue({ maxDepth: 1 }), fc.constant(undefined));
    const replaced = fc.asyncProperty(
      fc.array(fc.nat(), { minLength: 1, maxLength: 6, size: 'max' }),
      value,
      async (turns, other) => {
        const json = JSON.parse(bytes.toString());
        let [holder, key] = [{ json }, 'json'];
        for (const turn of turns) {
          const keys = typeof holder[key] === 'object' ? Object.keys(holder[key]) : [];
          if (keys.length > 0) [holder, key] = [holder[key], keys[turn % keys.length]];
        }
        holder[key] = other;
        await writeFile(path, JSON.stringify(json));
        await expectValidOrRefused(path);
      },
    );
    await fc.assert(replaced, { ...SEEDED, numRuns: 400 });
  });
});
