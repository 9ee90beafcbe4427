/** The wiring that the agent recorded for each service of the cases, so that they replay without a JVM. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { wiringSchema } from '../../../src/model/wiring.ts';
import { measured } from './data.ts';

/** The services differ little, and Brotli's window spans many of them, where gzip's is smaller than one. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 } };

/** `first-release` holds what that release's agent recorded, and is never recorded again. */
type Fixture = 'cases' | 'first-release';

const pathOf = (fixture: Fixture) => new URL(`../../fixtures/wiring/${fixture}.json.br`, import.meta.url);
const loaded = new Map();

export function keyOf(service) {
  return createHash('sha256').update(JSON.stringify(service)).digest('hex').slice(0, 12);
}

export function readRecordings(fixture: Fixture = 'cases') {
  const path = pathOf(fixture);
  if (!loaded.has(fixture)) {
    loaded.set(fixture, existsSync(path) ? JSON.parse(brotliDecompressSync(readFileSync(path)).toString()) : {});
  }
  return loaded.get(fixture);
}

export function writeRecordings(recordings, fixture: Fixture = 'cases') {
  writeFileSync(pathOf(fixture), brotliCompressSync(JSON.stringify(recordings), BROTLI));
}

/** A measurement with the recorded wiring. Its one boot is the same for every service, so that no time differs. */
export function recorded(service, fixture: Fixture = 'cases') {
  const wiring = readRecordings(fixture)[keyOf(service)];
  if (!wiring) throw new Error('This service is new or was edited. Run: npx tsx test/compare/wiring/record.ts');
  return { ...measured({}, { app: 1000 }), wiring: wiringSchema.parse(wiring) };
}
