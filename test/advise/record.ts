/** `npx tsx test/advise/record.ts [name…]` boots the services behind test/fixtures/advice/ and stores their measurements. */
import { bootOnce } from '../../src/measure/boot.ts';
import { launchOf } from '../../src/model/launch.ts';
import { buildGoodSample } from '../support/sample.ts';
import { buildPitfalls } from './pitfalls.ts';
import { record } from './recorded.ts';
import { buildWithEveryKind } from './slow-beans.ts';

const SERVICES = { pitfalls: buildPitfalls, sample: buildGoodSample, 'slow-beans': buildWithEveryKind };
const javaArgs = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
const asked = process.argv.slice(2);

for (const [name, build] of Object.entries(SERVICES)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  const { failure, fingerprint, ...measurement } = await bootOnce(launchOf({ jar: await build() }, { name, javaArgs }));
  if (failure) throw new Error(`${name} did not start: ${failure.sensitive?.analysis}`);
  await record(`advice/${name}`, measurement);
}
