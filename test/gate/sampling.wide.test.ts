import { expect, it } from 'vitest';
import { runGate } from '../../src/gate/gate.ts';
import { measureService } from '../../src/gate/measure-service.ts';
import { defaultLimits } from '../../src/model/limits.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { scenario } from '../measure/scenarios.ts';

it('names the line of a large regression in two boots', async () => {
  const base = { measurement: await measureService(await scenario(''), { runs: 2 }) };
  const head = { launch: await scenario('pause:doze,pause:doze,pause:doze') };
  // As for a slow service, there is no time for a third boot that would settle a lesser suspicion.
  const policy = { ...defaultPolicy, limits: { ...defaultLimits, bootBudgetMs: 0 } };
  const lines = [];
  const { result } = await runGate({ base, head, policy, progress: (line) => lines.push(line) });

  expect(lines.filter((line) => /: starting|one more boot/.test(line))).toEqual([
    'service (head), boot 1: starting',
    'service (head), boot 2: starting, with stack sampling',
  ]);
  expect(result.findings[0]).toMatchObject({
    id: 'slower:bean:prices',
    level: 'fail',
    evidence: { frame: { class: 'demo.Acts', method: 'act', line: expect.any(Number) } },
  });
});
