/** Opens the jars and folders of a JVM's class path, and those that Boot's launcher finds in them. */
import { readFileSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import { attribute, MANIFEST } from '../archive.ts';
import { readZip, textOf, type ZipEntries } from '../zip.ts';

/** One jar or folder of classes and resources. */
export interface ClassPathEntry {
  /** The jar's file name. Absent for a folder, and for the classes of a Boot archive. */
  file?: string;
  names: string[];
  read(isWanted: (name: string) => boolean): ZipEntries;
}

const NESTED_JAR = /^(BOOT|WEB)-INF\/lib(-provided)?\/[^/]+\.jar$/;
const NESTED_CLASSES = /^(BOOT|WEB)-INF\/classes\//;
const LAUNCHER = /^org\/springframework\/boot\/loader\/|^META-INF\/services\/java\.nio\.file\.spi\./;

/** In the order in which a class is looked for. Like the JVM, it passes over a path that does not exist. */
export async function openClassPath(paths: string[], seen = new Set<string>()): Promise<ClassPathEntry[]> {
  const entries: ClassPathEntry[] = [];
  for (const path of paths) {
    const found = seen.has(path) ? undefined : await stat(path).catch(() => undefined);
    if (!found) continue;
    seen.add(path);
    const entry = found.isDirectory() ? await folderAt(path) : jarOf(basename(path), await readFile(path));
    const manifest = textOf(entry.read((name) => name === MANIFEST).get(MANIFEST));
    const urls = (entry.file && attribute(manifest, 'Class-Path')?.split(/ +/)) || [];
    const named = urls.map((url) => new URL(url, pathToFileURL(path))).filter(({ protocol }) => protocol === 'file:');
    entries.push(
      ...unnested(entry),
      ...(await openClassPath(
        named.map((url) => fileURLToPath(url)),
        seen,
      )),
    );
  }
  return entries;
}

function jarOf(file: string, bytes: Uint8Array): ClassPathEntry {
  const names: string[] = [];
  readZip(bytes, ({ name }) => {
    if (!name.endsWith('/')) names.push(name);
    return false;
  });
  return { file, names, read: (isWanted) => readZip(bytes, ({ name }) => !name.endsWith('/') && isWanted(name)) };
}

async function folderAt(folder: string): Promise<ClassPathEntry> {
  const names = await glob('**', { cwd: folder, dot: true });
  const read = (isWanted: (name: string) => boolean): ZipEntries =>
    new Map(names.filter(isWanted).map((name) => [name, readFileSync(join(folder, name))]));
  return { names, read };
}

/** What lies outside a Boot archive's classes is the service's too: `META-INF`, and the pages of a WAR. */
function unnested(archive: ClassPathEntry): ClassPathEntry[] {
  if (!archive.names.some((name) => NESTED_CLASSES.test(name))) return [archive];
  const isOwn = (name: string): boolean => !NESTED_JAR.test(name) && !LAUNCHER.test(name);
  const inner = (name: string): string => name.replace(NESTED_CLASSES, '');
  const own: ClassPathEntry = {
    names: archive.names.filter(isOwn).map(inner),
    read(isWanted: (name: string) => boolean): ZipEntries {
      const found = archive.read((name) => isOwn(name) && isWanted(inner(name)));
      return new Map([...found].map(([name, content]) => [inner(name), content]));
    },
  };
  const jars = [...archive.read((name) => NESTED_JAR.test(name))];
  return [own, ...jars.map(([name, bytes]) => jarOf(basename(name), bytes))];
}
