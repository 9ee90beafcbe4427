import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attribute, MANIFEST } from '../archive.ts';
import { readDirectory, readZip, textOf, type ZipEntries } from '../zip.ts';

const NESTED_JAR = /\.jar$/;
/** A service's jar, its libraries, and what those embed. Anything deeper counts as it is. */
const MAX_DEPTH = 2;

const BUILD_TIME_ATTRIBUTE = /^(Buil[dt]-(Time|Date|Timestamp|At|On)|Bnd-LastModified):.*\n?/gim;

/** Files that differ between two builds of the same code, each with what remains of it. */
const STAMPED: [path: RegExp, withoutStamp: (text: string) => string][] = [
  // Boot makes a bean of each of these two, so it still matters whether they are there.
  [/(^|\/)(git|META-INF\/build-info)\.properties$/, () => ''],
  [/^META-INF\/MANIFEST\.MF$/, (text) => text.replace(/\r?\n /g, '').replace(BUILD_TIME_ATTRIBUTE, '')],
  [/(^|\/)META-INF\/maven\/.*\/pom\.properties$/, (text) => text.replace(/^#.*\r?\n/gm, '')],
  [/(^|\/)META-INF\/sbom\/.*\.json$/, (text) => text.replace(/"(timestamp|serialNumber)"\s*:\s*"[^"]*"/g, '')],
];

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A digest of a jar or an unzipped one, and of the jars that its manifest names. Throws when that is not all its code. */
export async function jarDigest(path: string, seen = new Set<string>()): Promise<string> {
  const file = await stat(path).catch(() => undefined);
  if (!file || seen.has(path)) return '';
  seen.add(path);
  const entries = file.isDirectory() ? await readDirectory(path) : readZip(await readFile(path));
  const manifest = textOf(entries.get(MANIFEST));
  if (attribute(manifest, 'Main-Class')?.endsWith('.PropertiesLauncher')) {
    throw new Error('PropertiesLauncher can load code from anywhere');
  }
  const digests = [digestOf(entries, 0)];
  for (const url of attribute(manifest, 'Class-Path')?.split(/ +/) ?? []) {
    digests.push(await jarDigest(fileURLToPath(new URL(url, pathToFileURL(path))), seen));
  }
  return sha256(digests.join());
}

/** Jars with one digest have one outline. It unpacks no class, which takes seconds in a jar of 50 MB. */
export async function jarOutline(path: string): Promise<string> {
  return sha256(await readFile(path).then(sizesIn, () => ''));
}

function sizesIn(jar: Uint8Array, opensLibraries = true): string {
  const sizes: string[] = [];
  const libraries = readZip(jar, ({ name, originalSize }) => {
    if (NESTED_JAR.test(name)) return opensLibraries;
    if (!STAMPED.some(([path]) => path.test(name))) sizes.push(`${name}\0${originalSize}`);
    return false;
  });
  for (const [name, content] of libraries) {
    try {
      sizes.push(`${name}\0${sha256(sizesIn(content, false))}`);
    } catch {
      // A file that is only named like a jar is left to the digest.
    }
  }
  return sizes.sort().join('\0');
}

/** The order of the libraries is that of the class path. Other entries come as the build's file system lists them. */
function digestOf(entries: ZipEntries, depth: number): string {
  const libraries: string[] = [];
  const others: string[] = [];
  for (const [name, content] of entries) {
    (NESTED_JAR.test(name) ? libraries : others).push(`${name}\0${entryDigest(name, content, depth)}`);
  }
  return sha256([...libraries, ...others.sort()].join('\0'));
}

function entryDigest(name: string, content: Uint8Array, depth: number): string {
  const withoutStamp = STAMPED.find(([path]) => path.test(name))?.[1];
  if (withoutStamp) return sha256(withoutStamp(Buffer.from(content).toString('latin1')));
  if (!NESTED_JAR.test(name) || depth >= MAX_DEPTH) return sha256(content);
  try {
    return digestOf(readZip(content), depth + 1);
  } catch {
    // A file that is only named like a jar counts as it is.
    return sha256(content);
  }
}
