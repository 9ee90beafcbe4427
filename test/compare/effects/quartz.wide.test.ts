import { expect, test } from 'vitest';
import { judged } from './judged.ts';
import { measureQuartz } from './quartz-services.ts';

test.each(['2.7.18', '4.2.0'])('on Boot %s only a Quartz job that stopped is reported', async (boot) => {
  const { alarms } = judged(await measureQuartz([], boot), await measureQuartz(['--pause'], boot));
  expect(alarms).toMatchObject([{ kind: 'job-stopped', subject: 'Cleanup#execute' }]);
});
