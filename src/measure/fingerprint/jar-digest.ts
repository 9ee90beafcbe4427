import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { glob } from 'tinyglobby';
import yauzl from 'yauzl';
import { attribute, MANIFEST } from '../archive.ts';

const ZIP_START = Buffer.from('PK\x03\x04', 'latin1');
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

interface Item {
  name: string;
  /** A checksum that the zip already holds, which spares unpacking the file. */
  checksum?: string;
  read: () => Promise<Buffer>;
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A digest of a jar or an unzipped one, and of the jars that its manifest names. Throws when that is not all its code. */
export async function jarDigest(path: string, seen = new Set<string>()): Promise<string> {
  const file = await stat(path).catch(() => undefined);
  if (!file || seen.has(path)) return '';
  seen.add(path);
  const items = file.isDirectory() ? await folderItems(path) : await zipItems(await readFile(path));
  const manifest = (await items.find(({ name }) => name === MANIFEST)?.read())?.toString() ?? '';
  if (attribute(manifest, 'Main-Class')?.endsWith('.PropertiesLauncher')) {
    throw new Error('PropertiesLauncher can load code from anywhere');
  }
  const digests = [await digestOf(items, 0)];
  for (const url of attribute(manifest, 'Class-Path')?.split(/ +/) ?? []) {
    digests.push(await jarDigest(fileURLToPath(new URL(url, pathToFileURL(path))), seen));
  }
  return sha256(digests.join());
}

/** The order of the libraries is that of the class path. Other entries come as the build's file system lists them. */
async function digestOf(items: Item[], depth: number): Promise<string> {
  const libraries: string[] = [];
  const others: string[] = [];
  for (const item of items) {
    (NESTED_JAR.test(item.name) ? libraries : others).push(`${item.name}\0${await contentOf(item, depth)}`);
  }
  return sha256([...libraries, ...others.sort()].join('\0'));
}

async function contentOf({ name, checksum, read }: Item, depth: number): Promise<string> {
  const withoutStamp = STAMPED.find(([path]) => path.test(name))?.[1];
  if (withoutStamp) return sha256(withoutStamp((await read()).toString('latin1')));
  if (NESTED_JAR.test(name) && depth < MAX_DEPTH) {
    const nested = await zipItems(await read()).catch(() => undefined);
    if (nested) return digestOf(nested, depth + 1);
  }
  return checksum ?? sha256(await read());
}

async function zipItems(bytes: Buffer): Promise<Item[]> {
  const open = (data: Buffer): Promise<yauzl.ZipFile> => yauzl.fromBufferPromise(data, { decodeStrings: false });
  const list = async (zip: yauzl.ZipFile): Promise<Item[]> => {
    const items: Item[] = [];
    for await (const entry of zip.eachEntry()) {
      items.push({
        name: entry.fileNameRaw.toString(),
        checksum: `${entry.crc32}/${entry.uncompressedSize}`,
        read: async () => buffer(await zip.openReadStreamPromise(entry)),
      });
    }
    return items;
  };
  // Behind a launch script, a zip's offsets may count from the script's start or from its end.
  const afterScript = bytes.subarray(Math.max(0, bytes.indexOf(ZIP_START)));
  return open(afterScript)
    .then(list)
    .catch(() => open(bytes).then(list));
}

async function folderItems(folder: string): Promise<Item[]> {
  const names = await glob('**', { cwd: folder, dot: true });
  return names.sort().map((name) => ({ name, read: () => readFile(join(folder, name)) }));
}
