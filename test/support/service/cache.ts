import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lock } from 'proper-lockfile';

/** File contents by path. */
export type Files = Record<string, string | Uint8Array>;

const CACHE = fileURLToPath(new URL('../../../.cache/services', import.meta.url));

/** Raise it when a change here makes earlier builds wrong. */
const LAYOUT = 1;

/** The directory that `build` fills for these inputs. It is built once, however many processes ask. */
export async function cached(
  kind: string,
  inputs: unknown,
  build: (directory: string) => Promise<void>,
): Promise<string> {
  const name = `${kind}-${digest([LAYOUT, inputs]).slice(0, 16)}`;
  const directory = join(CACHE, name);
  if (existsSync(directory)) return directory;
  await exclusively(name, async () => {
    if (existsSync(directory)) return;
    const partial = await mkdtemp(`${directory}.partial-`);
    try {
      await build(partial);
      if (!existsSync(directory)) await rename(partial, directory);
    } finally {
      await rm(partial, { recursive: true, force: true });
    }
  });
  return directory;
}

export async function exclusively(name: string, work: () => Promise<unknown>): Promise<void> {
  await mkdir(CACHE, { recursive: true });
  const release = await lock(join(CACHE, name), {
    realpath: false,
    stale: 30_000,
    retries: { retries: 10_000, minTimeout: 200, maxTimeout: 200 },
    // A lost lock only repeats work: results are renamed into place whole.
    onCompromised: () => {},
  });
  try {
    await work();
  } finally {
    await release().catch(() => {});
  }
}

export async function writeFiles(directory: string, files: Files): Promise<void> {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(directory, path)), { recursive: true });
    await writeFile(join(directory, path), content);
  }
}

function digest(inputs: unknown): string {
  const hash = createHash('sha256');
  const json = JSON.stringify(inputs, function (this: Record<string, unknown>, key, value) {
    const original = this[key];
    if (!(original instanceof Uint8Array)) return value;
    hash.update(original);
    return original.length;
  });
  return hash.update(json).digest('hex');
}
