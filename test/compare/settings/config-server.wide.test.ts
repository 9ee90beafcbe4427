/** A real config client, and a server on loopback that answers as Spring Cloud Config does. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, expect, test } from 'vitest';
import { runGate } from '../../../src/gate/gate.ts';
import { bootOnce } from '../../../src/measure/boot.ts';
import { dryBoot } from '../../../src/measure/dry.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { plain } from '../../../src/model/text.ts';
import { buildService } from '../../support/service.ts';
import { java } from '../wiring/services.ts';

const CLOUD = 'org.springframework.cloud';
const SETTINGS = {
  name: 'shop',
  profiles: ['default'],
  propertySources: [{ name: 'shop.yml', source: { 'shop.sync': 'true' } }],
};

let answered;
let unanswered;
let dry;

beforeAll(async () => {
  const jar = await buildService({
    boms: [`${CLOUD}:spring-cloud-dependencies:2025.0.0`],
    dependencies: [`${CLOUD}:spring-cloud-starter-config`],
    files: java({
      'demo.Sync': `@Component @EnableScheduling @ConditionalOnProperty("shop.sync") public class Sync {
        @Scheduled(cron = "0 0 1 1 1 *") void run() {} }`,
    }),
  });
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(SETTINGS)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `configserver:http://127.0.0.1:${server.address().port}`;
  const launch = (location) =>
    launchOf({ jar }, { javaArgs: ['-XX:TieredStopAtLevel=1'], serviceArgs: [`--spring.config.import=${location}`] });
  answered = await bootOnce(launch(`optional:${address}`));
  dry = await dryBoot(launch(address));
  server.closeAllConnections();
  await once(server.close(), 'close');
  unanswered = await bootOnce(launch(`optional:${address}`));
}, 600_000);

async function gate(base, head) {
  const { result } = await runGate({ base: { measurement: base }, head: { measurement: head }, policy: defaultPolicy });
  return { ...result, titles: result.findings.map(({ level, title }) => `${level} ${plain(title)}`) };
}

test('an outage is all that is said, on either side', async () => {
  expect([answered, unanswered].map(({ settings }) => settings.configServer)).toEqual(['loaded', 'missing']);
  expect((await gate(answered, unanswered)).titles).toEqual([
    "warn The config server's settings were loaded for the baseline, and not for this build.",
  ]);
  expect((await gate(unanswered, answered)).titles).toEqual([
    "warn The config server's settings were loaded for this build, and not for the baseline.",
  ]);
});

test('an older baseline shows that it had the settings', async () => {
  const older = { ...answered, settings: { ...answered.settings, configServer: undefined } };
  expect((await gate(older, unanswered)).findings).toMatchObject([{ kind: 'config-server' }]);
});

test('a change that drops the server is judged', async () => {
  const dropped = { ...unanswered, settings: { ...unanswered.settings, configServer: 'none' } };
  expect((await gate(answered, dropped)).findings).toContainEqual(expect.objectContaining({ kind: 'job-stopped' }));
});

test('a dry boot passes without a required server, and says so', async () => {
  const { verdict, notChecked } = await gate(dry, dry);
  expect(verdict).toBe('pass');
  expect(notChecked.map(plain)).toContainEqual(
    expect.stringContaining('the settings from the config server (allow it with --dry-allow-host 127.0.0.1'),
  );
});
