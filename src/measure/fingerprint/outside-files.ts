import { readFile, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { glob } from 'tinyglobby';
import { sha256 } from './jar-digest.ts';

/** Where Boot and Spring Cloud look in the working directory, under any profile. */
const USUAL_FILES = ['{,config/,config/*/}{application,bootstrap}{,-*}.{properties,yml,yaml,xml}'];

/** Beyond these, what a setting names is a store of data and not configuration. */
const MAX_FILES = 2000;
const MAX_BYTES = 256 << 20;

/** The path as a measurement stores it: relative inside the working directory, which differs between checkouts. */
export function portablePath(path: string, directory: string): string {
  const absolute = resolve(directory, path);
  return holds(directory, absolute) ? relative(directory, absolute).replaceAll(sep, '/') : absolute;
}

/** Whatever in these arguments could be a path: `-javaagent:apm.jar=x`, `@options`, `psql -f schema.sql`. */
export function pathsNamedIn(values: string[]): string[] {
  const parts = values.flatMap((value) => [value.replace(/^[^=]*=/, ''), ...value.split(/[\s=,:;@"'<]+/)]);
  // `config/*/` stands for all that is in `config/`.
  return parts.map((part) => part.replace(/\*.*/s, '')).filter((part) => part !== '' && !part.includes('\0'));
}

export function usualFilesIn(directory: string): Promise<string[]> {
  return glob(USUAL_FILES, { cwd: directory });
}

/** A digest of the files at and under these paths. One that appears or goes changes it. Throws when there is too much. */
export async function filesDigest(paths: string[], directory: string): Promise<string> {
  const files = new Set<string>();
  for (const path of new Set(paths)) {
    for (const file of await filesAt(resolve(directory, path), directory)) files.add(portablePath(file, directory));
  }
  if (files.size > MAX_FILES) throw new Error('the settings name a folder with too many files');
  const digests: string[] = [];
  let bytes = 0;
  for (const file of [...files].sort()) {
    bytes += (await stat(resolve(directory, file))).size;
    if (bytes > MAX_BYTES) throw new Error('the settings name files that are too large');
    digests.push(`${file}\0${sha256(await readFile(resolve(directory, file)))}`);
  }
  return sha256(digests.join('\0'));
}

async function filesAt(path: string, directory: string): Promise<string[]> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isFile()) return [path];
  // Boot looks in the working directory, but only for files that it then asks for by name.
  if (!found?.isDirectory() || holds(path, directory)) return [];
  return glob('**', { cwd: path, dot: true, absolute: true });
}

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
