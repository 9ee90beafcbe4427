/** The dry boots of the wiring cases' services and of the shop, so that they replay without a JVM. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { measurementSchema } from '../../src/model/measurement.ts';

const PATH = new URL('../fixtures/dry/boots.json.br', import.meta.url);
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 } };

export const dryRecordings = existsSync(PATH) ? JSON.parse(brotliDecompressSync(readFileSync(PATH)).toString()) : {};

export function saveDryRecordings(recordings) {
  writeFileSync(PATH, brotliCompressSync(JSON.stringify(recordings), BROTLI));
}

export function recordedDry(key: string) {
  if (!dryRecordings[key]) throw new Error('This service is new or was edited. Run: npx tsx test/dry/record.ts');
  return measurementSchema.parse(dryRecordings[key]);
}
