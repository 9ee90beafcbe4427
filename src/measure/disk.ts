/** Writes Bootgate's own files, and tells a full or read-only disk from a fault of the service. */
import { rmSync, writeFileSync } from 'node:fs';
import { chmod, copyFile, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { DiskError, messageOf } from '../model/errors.ts';

/** More than a file system keeps inside an inode, so that the probe needs blocks of its own. */
const PROBE_BYTES = 16 << 10;

export const OTHER_TEMPORARY_FOLDER = 'set TMPDIR to another folder';

/** Whether the error says that a disk is full or read-only, which is no fault in Bootgate. */
export function isDiskTrouble(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EROFS'].includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** `otherwise` is the way to choose another place, where there is one. */
export function cannotWrite(folder: string, error: unknown, otherwise?: string): DiskError {
  const isFull = /ENOSPC|EDQUOT|No space left on device|quota exceeded/i.test(messageOf(error));
  // Node appends the call and its path, which is that of a temporary file.
  const reason = messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, '$1');
  const fix = [isFull ? 'Free some space there' : 'Make it a writable directory', otherwise].filter(Boolean);
  return new DiskError(`Could not write to ${folder}: ${reason}. ${fix.join(', or ')}.`);
}

/** Really writes, since the free space that a file system reports leaves out quotas and reserved blocks. */
export function probeFolder(folder: string): void {
  const probe = join(folder, `.bootgate-${process.pid}.probe`);
  try {
    writeFileSync(probe, Buffer.alloc(PROBE_BYTES, 1));
  } finally {
    rmSync(probe, { force: true });
  }
}

/** Throws unless a file can be written in this temporary folder now. */
export function requireRoom(folder: string): void {
  try {
    probeFolder(folder);
  } catch (error) {
    throw cannotWrite(folder, error, OTHER_TEMPORARY_FOLDER);
  }
}

/** Writes beside the file and renames, so that a failed write leaves an earlier file whole. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const target = await realpath(path).catch(() => resolve(path));
  const partial = `${target}.${process.pid}.partial`;
  try {
    // A device or a pipe cannot be replaced.
    if (existing?.isFile() === false) return await writeFile(path, content);
    await mkdir(dirname(target), { recursive: true });
    await writeFile(partial, content);
    if (existing) await chmod(partial, existing.mode);
    // Nor can a file that is mounted by itself, as into a container.
    await rename(partial, target).catch((error) => {
      if (error.code !== 'EBUSY') throw error;
      return copyFile(partial, target);
    });
  } catch (error) {
    throw cannotWrite(existing?.isFile() === false ? path : dirname(target), error);
  } finally {
    await rm(partial, { force: true }).catch(() => {});
  }
}
