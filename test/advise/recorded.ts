import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { withOwnership } from '../../src/model/ownership.ts';
import type { Bean, Wiring } from '../../src/model/wiring.ts';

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

export function withWiring(measurement: Measurement, changes: Partial<Wiring>): Measurement {
  return { ...measurement, wiring: measurement.wiring && { ...measurement.wiring, ...changes } };
}

export function withBean(measurement: Measurement, name: string, change: (bean: Bean) => Partial<Bean>): Measurement {
  const beans = measurement.wiring?.beans ?? [];
  if (!beans.some((bean) => bean.name === name)) throw new Error(`The measurement has no bean ${name}.`);
  return withWiring(measurement, {
    beans: beans.map((bean) => (bean.name === name ? { ...bean, ...change(bean) } : bean)),
  });
}

/** As an agent that did not know the trait would have recorded it. */
export function withoutTraits(
  measurement: Measurement,
  trait: 'proxyable' | 'scanOptions' | 'beanAttributes',
): Measurement {
  const beans = measurement.wiring?.beans.map((bean) => ({
    ...bean,
    traits: bean.traits && { ...bean.traits, [trait]: undefined },
  }));
  return withWiring(measurement, { beans });
}
