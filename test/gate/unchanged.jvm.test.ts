import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runGate } from '../../src/gate/gate.ts';
import { measureService } from '../../src/gate/measure-service.ts';
import { parsePolicy } from '../../src/gate/policy/parse.ts';
import { unchangedBuild } from '../../src/gate/unchanged.ts';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { plain } from '../../src/model/text.ts';
import { scenario } from '../measure/scenarios.ts';
import { scratch } from '../measure/scratch.ts';

const SETTINGS = `
spring.config.import=optional:file:imported.properties,optional:configtree:secrets/
shop.rules=rules.json
logging.file.name=service.log
`;

it('passes an unchanged build without a boot, holds it to the policy, and notices each file that it read', async () => {
  const workingDirectory = scratch();
  const at = (name: string) => join(workingDirectory, name);
  await writeFile(at('application.properties'), SETTINGS);
  await writeFile(at('rules.json'), '{}');
  const launch = await scenario('', { workingDirectory, env: { SECRET: 'hunter2' } });
  const stored = join(scratch(), 'baseline.json');
  await writeMeasurement(stored, await measureService(launch, { runs: 1 }));
  const baseline = await readMeasurement(stored);
  expect(await readFile(stored, 'utf8')).not.toContain('hunter2');
  await rm(at('service.log'));

  const gate = (policy) => runGate({ base: { measurement: baseline }, head: { launch }, policy });
  const { result } = await gate(defaultPolicy);
  expect(result).toMatchObject({ verdict: 'pass', unchanged: true, findings: [] });
  expect(plain(result.notices[0])).toContain('so it was not booted');
  const expecting = await gate(parsePolicy('expect:\n  - bean: cacheManager\n', 'bootgate.yml'));
  expect(expecting.result.findings).toMatchObject([{ kind: 'expectation' }]);
  await expect(readFile(at('service.log'))).rejects.toThrow('ENOENT');

  expect(await unchangedBuild(baseline, launch, { runs: 1 })).toBeUndefined();
  await mkdir(at('secrets'));
  for (const name of ['imported.properties', 'secrets/password', 'application-default.yml', 'rules.json']) {
    expect(await unchangedBuild(baseline, launch), `before ${name}`).toBeDefined();
    await writeFile(at(name), 'a: 1');
    expect(await unchangedBuild(baseline, launch), name).toBeUndefined();
    await rm(at(name));
  }
});
