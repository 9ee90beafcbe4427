import { access, constants, mkdir, realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { magicOf } from '../measure/archive.ts';
import { cannotWrite, probeFolder } from '../measure/disk.ts';
import { isJar } from '../measure/store.ts';
import { BootgateError, messageOf } from '../model/errors.ts';

function unwritable(out: string, reason: string): BootgateError {
  return new BootgateError(`--out ${out} cannot be written: ${reason}. Choose another file.`);
}

/** Checked before the first boot, so that minutes of measuring are not lost to a typing mistake. */
export async function prepareOut(out: string, inputs: (string | undefined)[]): Promise<void> {
  const existing = await stat(out).catch(() => undefined);
  if (existing?.isDirectory() || /[\\/]$/.test(out)) throw unwritable(out, 'it is a directory');
  if (existing?.isFile()) {
    const read = await Promise.all(inputs.map((input) => (input ? stat(input).catch(() => undefined) : undefined)));
    if (read.some((file) => file?.ino === existing.ino && file.dev === existing.dev)) {
      throw unwritable(out, 'it is one of the inputs');
    }
    if (await isJar(out)) throw unwritable(out, 'it is a jar, which would be lost');
    if ((await magicOf(out)) === 'PK') throw unwritable(out, 'it is a zip, which would be lost');
  }
  const directory = dirname(await realpath(out).catch(() => resolve(out)));
  try {
    await mkdir(directory, { recursive: true });
    if (!existing || existing.isFile()) probeFolder(directory);
  } catch (error) {
    throw new BootgateError(
      `--out ${out} cannot be written. ${cannotWrite(directory, error, 'choose another file').message}`,
    );
  }
  if (!existing) return;
  await access(out, constants.W_OK).catch((error) => {
    throw unwritable(out, messageOf(error));
  });
}
