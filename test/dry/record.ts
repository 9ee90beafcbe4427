/** Dry-boots the services that have no recording yet. With `--all`, it boots every one again. */
import { dryBoot } from '../../src/measure/dry.ts';
import { launchOf } from '../../src/model/launch.ts';
import { wiringCases } from '../compare/wiring/cases/index.ts';
import { keyOf } from '../compare/wiring/recorded.ts';
import { buildService } from '../support/service.ts';
import { dryRecordings, saveDryRecordings } from './recorded.ts';
import { shopSpec } from './shop-spec.ts';

const shopUnder = (profiles: string) => ({ ...shopSpec(), args: [`--spring.profiles.active=${profiles}`] });
const services = new Map([
  ...['prod', 'prod,broken', 'prod,signup,dev', 'prod,signup', 'prod,signup,opaque'].map(
    (profiles) => [`shop ${profiles}`, shopUnder(profiles)] as const,
  ),
  ...wiringCases.flatMap(({ base, head }) => [base, head]).map((service) => [keyOf(service), service] as const),
]);
const known = process.argv.includes('--all') ? [] : Object.entries(dryRecordings);
const recordings = Object.fromEntries(known.filter(([key]) => services.has(key)));

for (const [key, { args = [], ...service }] of services) {
  if (recordings[key]) continue;
  const javaArgs = ['-XX:+UseSerialGC', '--add-opens=java.base/java.lang=ALL-UNNAMED'];
  const launch = launchOf({ jar: await buildService(service) }, { javaArgs, serviceArgs: args });
  const measurement = await dryBoot(launch, (line) => line.includes('could not record') && console.log(line));
  if (measurement.failure) throw new Error(`The dry boot failed: ${measurement.failure.sensitive?.stack}`);
  recordings[key] = { ...measurement, createdAt: '' };
  saveDryRecordings(recordings);
  console.log(`${Object.keys(recordings).length} of ${services.size}`);
}
saveDryRecordings(recordings);
