import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { measurementSchema } from '../../../src/model/measurement.ts';

const read = (name) => readFileSync(new URL(`../../fixtures/effects/${name}.json.br`, import.meta.url));
const all = Object.assign(
  ...['services', 'requests'].map((name) => JSON.parse(brotliDecompressSync(read(name)).toString())),
);

/** A fresh copy of a real boot that a `record-….ts` stored, after `edit` has changed it. */
export function recorded(name, edit = () => {}) {
  const measurement = measurementSchema.parse(all[name]);
  edit(measurement);
  return measurement;
}
