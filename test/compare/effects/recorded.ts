import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { measurementSchema } from '../../../src/model/measurement.ts';

const file = new URL('../../fixtures/effects/services.json.br', import.meta.url);
const all = JSON.parse(brotliDecompressSync(readFileSync(file)).toString());

/** A fresh copy of a real boot that `record-fixtures.ts` stored, after `edit` has changed it. */
export function recorded(name, edit = () => {}) {
  const measurement = measurementSchema.parse(all[name]);
  edit(measurement);
  return measurement;
}
