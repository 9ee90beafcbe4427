import { readFile, rm, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { unzipSync, type Zippable, zipSync } from 'fflate';
import { glob } from 'tinyglobby';
import { type Files, writeFiles } from './cache.ts';

/** The entries of an archive, without its directories. */
export async function readArchive(path: string): Promise<Record<string, Uint8Array>> {
  return unzipSync(await readFile(path), { filter: (entry) => !entry.name.endsWith('/') });
}

export async function writeArchive(path: string, files: Files): Promise<void> {
  const entries: Zippable = {};
  for (const [name, content] of Object.entries(files)) {
    // Spring finds a package by its directory entry.
    for (const slash of name.matchAll(/\//g))
      entries[name.slice(0, slash.index + 1)] ??= [new Uint8Array(), { level: 0 }];
    // Boot's launcher reads nested jars in place, so they must not be compressed.
    entries[name] = [
      typeof content === 'string' ? Buffer.from(content) : content,
      { level: name.endsWith('.jar') ? 0 : 1 },
    ];
  }
  await writeFile(path, zipSync(entries, { mtime: '2020-02-02T12:00:00' }));
}

/** The same files with every `.java` source replaced by its classes. */
export async function compile(files: Files, classPath: string[], release: number, scratch: string): Promise<Files> {
  const sources = Object.keys(files).filter((path) => path.endsWith('.java'));
  const output = Object.fromEntries(Object.entries(files).filter(([path]) => !path.endsWith('.java')));
  if (sources.length === 0) return output;

  const cwd = join(scratch, 'javac');
  await writeFiles(cwd, { ...files, 'sources.txt': sources.join('\n') });
  const quickJvm = ['-J-XX:TieredStopAtLevel=1', '-J-XX:+UseSerialGC'];
  const options = ['-g', '-parameters', '-proc:none', '-nowarn', '-encoding', 'UTF-8', '--release', `${release}`];
  const paths = ['-cp', ['.', ...classPath].join(delimiter), '-d', 'javac-out'];
  await execa('javac', [...quickJvm, ...options, ...paths, '@sources.txt'], { cwd });
  for (const path of (await glob('**/*.class', { cwd: join(cwd, 'javac-out') })).sort()) {
    output[path] = await readFile(join(cwd, 'javac-out', path));
  }
  await rm(cwd, { recursive: true });
  return output;
}
