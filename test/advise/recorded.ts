import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { withOwnership } from '../../src/model/ownership.ts';

const fixture = (name: string) => new URL(`../fixtures/${name}.json.gz`, import.meta.url);

async function throughFile<T>(use: (path: string) => Promise<T>): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), 'bootgate-test-'));
  return use(join(directory, 'measurement.json')).finally(() => rm(directory, { recursive: true }));
}

/** A stored measurement such as `advice/sample`, as the gate hands it to the advice. */
export function recorded(name: string): Promise<Measurement> {
  return throughFile(async (path) => {
    await writeFile(path, gunzipSync(await readFile(fixture(name))));
    return withOwnership({ head: await readMeasurement(path) }).head;
  });
}

export function record(name: string, measurement: Measurement): Promise<void> {
  return throughFile(async (path) => {
    await writeMeasurement(path, measurement);
    await writeFile(fixture(name), gzipSync(await readFile(path)));
  });
}
