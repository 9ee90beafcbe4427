import { expect, it } from 'vitest';
import { measureService } from '../../src/gate/measure-service.ts';
import { unchangedBuild } from '../../src/gate/unchanged.ts';
import { plain } from '../../src/model/text.ts';
import { buildScenarios, quickly, scenario } from '../measure/scenarios.ts';
import { scratch } from '../measure/scratch.ts';

it('spares the dry boots of an unchanged build too', async () => {
  const launch = await scenario('', { dry: true, dryProfiles: [['prod']], workingDirectory: scratch() });
  const baseline = await measureService(launch);

  const { measurement, notice } = await unchangedBuild(baseline, launch);
  expect(measurement.dryProfiles).toHaveLength(1);
  expect(plain(notice)).toMatch(/the JDK match the baseline's\. To boot it anyway/);
  expect(await unchangedBuild(baseline, { ...launch, dry: false })).toBeUndefined();
});

it('gives no fingerprint to a service that imports its configuration from a server', async () => {
  const jar = await buildScenarios({ 'application.properties': 'spring.config.import=optional:configserver:' });
  const measurement = await measureService(quickly(jar, { workingDirectory: scratch() }), { runs: 1 });

  expect(measurement.failure).toBeUndefined();
  expect(measurement.fingerprint).toBeUndefined();
});
