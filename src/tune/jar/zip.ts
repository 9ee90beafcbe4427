import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unzipSync, type Zippable, zipSync } from 'fflate';
import { glob } from 'tinyglobby';
import { BootgateError } from '../../model/errors.ts';

/** By name, in the archive's order, which is the order of the class path. Directories end in a slash. */
export type ZipEntries = Map<string, Uint8Array>;

const FIRST_ENTRY = Buffer.from('PK\x03\x04', 'latin1');
const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
const MOST_ENTRIES = 0xffff;

/** Behind a launch script, a jar's offsets count from the file's start or from the script's end, by Boot's version. */
function withoutLaunchScript(bytes: Buffer): Buffer {
  const end = bytes.lastIndexOf(DIRECTORY_END);
  if (bytes.indexOf(FIRST_ENTRY) <= 0 || end < 0) return bytes;
  return bytes.subarray(Math.max(0, end - bytes.readUInt32LE(end + 12) - bytes.readUInt32LE(end + 16)));
}

export function readZip(bytes: Uint8Array): ZipEntries {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Map(Object.entries(unzipSync(withoutLaunchScript(buffer))));
}

export function writeZip(entries: ZipEntries): Uint8Array {
  const files: Zippable = {};
  for (const [name, content] of entries) {
    // Spring finds a package by its directory entry.
    for (const slash of name.matchAll(/\//g))
      files[name.slice(0, slash.index + 1)] ??= [new Uint8Array(), { level: 0 }];
    // Boot's launcher reads nested jars in place, so they must not be compressed.
    files[name] ??= [content, { level: name.endsWith('.jar') ? 0 : 1 }];
  }
  if (Object.keys(files).length > MOST_ENTRIES) {
    throw new BootgateError(
      'The jar has more than 65,535 entries, which Bootgate cannot copy. Package the service with its libraries as nested jars.',
    );
  }
  return zipSync(files);
}

/** The files under a directory, as the entries of a zip. None when it does not exist. */
export async function readDirectory(cwd: string, pattern = '**'): Promise<ZipEntries> {
  const entries: ZipEntries = new Map();
  for (const path of await glob(pattern, { cwd, dot: true })) entries.set(path, await readFile(join(cwd, path)));
  return entries;
}
