import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import { writeWhole } from '../../measure/disk.ts';
import { BootgateError } from '../../model/errors.ts';
import type { ActionJob } from '../job.ts';
import type { ExpectedFile } from './download.ts';
import type { ArtifactKind } from './names.ts';
import { upload } from './upload.ts';

/** A result is far smaller than a measurement, and may come from a fork. */
export const JSON_FILE: ExpectedFile = { file: 'result.json', maxBytes: 32 << 20 };

export async function uploadJson(job: ActionJob, kind: ArtifactKind, key: string, value: object): Promise<void> {
  const path = join(job.temp, `${kind}.json`);
  await writeWhole(path, JSON.stringify(value));
  await upload(job, kind, key, path);
}

export async function readJson<T>(path: string, artifact: string, schema: z.ZodType<T>): Promise<T> {
  try {
    return schema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch {
    throw new BootgateError(
      `The artifact ${artifact} is not a valid result. Use the same version of Bootgate in every job, and re-run.`,
    );
  }
}
