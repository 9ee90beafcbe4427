/** Records the shops anew: `npx tsx test/compare/state/record.ts [name...]`. */
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeMeasurement } from '../../../src/measure/store.ts';
import { fixtureOf, measureShop, SHOP_NAMES, type ShopName } from './shops.ts';

const scratch = await mkdtemp(join(tmpdir(), 'bootgate-record-'));
for (const name of process.argv.length > 2 ? (process.argv.slice(2) as ShopName[]) : SHOP_NAMES) {
  const measurement = await measureShop(name, scratch);
  // Time is not what these recordings are for.
  const boots = measurement.boots.slice(0, 1).map((boot) => ({ ...boot, wallMs: 1000, spans: [] }));
  await writeMeasurement(join(scratch, name), { ...measurement, boots, fingerprint: undefined });
  await writeFile(fixtureOf(name), gzipSync(await readFile(join(scratch, name))));
  console.log(name);
}
await rm(scratch, { recursive: true });
