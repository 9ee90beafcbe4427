/** Boots the services of the wiring cases that have no recording yet. With `--all`, it boots every one again. */
import { wiringCases } from './cases/index.ts';
import { keyOf, readRecordings, writeRecordings } from './recorded.ts';
import { bootAnew } from './services.ts';

const services = new Map(
  wiringCases
    .flatMap(({ base, head, fixed = head }) => [base, head, fixed])
    .map((service) => [keyOf(service), service]),
);
const known = process.argv.includes('--all') ? [] : Object.entries(readRecordings());
const recordings = Object.fromEntries(known.filter(([key]) => services.has(key)));

for (const [key, service] of services) {
  if (recordings[key]) continue;
  const { wiring, missingHooks } = await bootAnew(service);
  const missing = missingHooks.filter((hook) => hook.startsWith('wiring:'));
  if (missing.length > 0) throw new Error(`The agent could not attach ${missing}.`);
  recordings[key] = wiring;
  writeRecordings(recordings);
  console.log(`${Object.keys(recordings).length} of ${services.size}`);
}
writeRecordings(recordings);
