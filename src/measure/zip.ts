import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type UnzipFileFilter, unzipSync } from 'fflate';
import { glob } from 'tinyglobby';

/** By name, in the archive's order, which is the order of the class path. Directories end in a slash. */
export type ZipEntries = Map<string, Uint8Array>;

const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
/** The length of the record that ends a zip, and where its fields lie. */
const END = { length: 22, directorySize: 12, directoryOffset: 16, commentLength: 20 };

/** Unpacks the entries that are wanted. `isWanted` is asked about every entry, so it can also list them. */
export function readZip(bytes: Uint8Array, isWanted?: UnzipFileFilter): ZipEntries {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = file.lastIndexOf(DIRECTORY_END, -END.length);
  // In a jar that was cut short, the last such record is that of a nested jar.
  if (end < 0 || end + END.length + file.readUInt16LE(end + END.commentLength) !== file.length) {
    throw new Error('it is no zip, or was cut short');
  }
  // Behind a launch script, a jar's offsets count from the file's start or from the script's end, by Boot's version.
  const start = end - file.readUInt32LE(end + END.directorySize) - file.readUInt32LE(end + END.directoryOffset);
  const zip = file.toString('latin1', 0, 2) === 'PK' ? file : file.subarray(Math.max(0, start));
  return new Map(Object.entries(unzipSync(zip, { filter: isWanted })));
}

/** The files under a directory, as the entries of a zip. None when it does not exist. */
export async function readDirectory(cwd: string, pattern = '**'): Promise<ZipEntries> {
  const entries: ZipEntries = new Map();
  const paths = await glob(pattern, { cwd, dot: true });
  for (const path of paths.sort()) entries.set(path, await readFile(join(cwd, path)));
  return entries;
}

export function textOf(entry: Uint8Array = new Uint8Array()): string {
  return Buffer.from(entry).toString();
}
