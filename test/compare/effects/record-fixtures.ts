/** Boots the services that `recorded.ts` reads. Run it with `npx tsx` when the agent records something new. */
import { writeFile } from 'node:fs/promises';
import { brotliCompressSync } from 'node:zlib';
import { services } from './cases.ts';
import { servletService } from './full-services.ts';
import { whileRunning } from './running.ts';

const CASES = ['backOffice', 'refactored', 'switchedOff', 'reactive', 'servlet'];
const BOOTS = ['2.0.9.RELEASE', '2.7.18', '3.5.16', '4.2.0'];

const recorded = {};
const all = [...CASES.map((name) => [name, services[name]]), ...BOOTS.map((boot) => [boot, servletService(boot)])];
for (const [name, service] of all) {
  const { name: _, boots, settings, ...measurement } = (await whileRunning(service)).measurement;
  recorded[name] = { ...measurement, name: 'shop', boots: boots.map((boot) => ({ ...boot, spans: [] })) };
}
const file = new URL('../../fixtures/effects/services.json.br', import.meta.url);
await writeFile(file, brotliCompressSync(JSON.stringify(recorded)));
