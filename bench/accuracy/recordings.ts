import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Boot, Environment } from '../../src/model/measurement.ts';
import type { Condition } from './conditions.ts';
import type { VariantName } from './variants.ts';

/** The boots of one service, each with the change and the load that it ran under. */
export interface Recordings {
  service: string;
  environment: Environment;
  culprits: Partial<Record<VariantName, string[]>>;
  boots: { condition: Condition; variant: VariantName; boot: Boot }[];
}

export async function saveRecordings(path: string, recordings: Recordings): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, gzipSync(JSON.stringify(recordings)));
}

export async function loadRecordings(path: string): Promise<Recordings> {
  return JSON.parse(gunzipSync(await readFile(path)).toString());
}
