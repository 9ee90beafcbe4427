import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { judge } from '../../../src/gate/judge.ts';
import { readMeasurement } from '../../../src/measure/store.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';

const stored = (path: string) =>
  readMeasurement(fileURLToPath(new URL(`../../fixtures/${path}.json.gz`, import.meta.url)));

// One jar of the sample, stored by `bootgate measure` of the release that wrote no state, and of one that does.
const released = await stored('timing/agent-released');
const current = await stored('formats/measurement-1-with-state');

describe('an unchanged service, against a baseline from the released agent', () => {
  it('has measurements from two agents', () => {
    expect([released.state, current.state].map(Boolean)).toEqual([false, true]);
    expect(current.fingerprint?.runtime).not.toBe(released.fingerprint?.runtime);
  });

  it.each(current.boots.map((_, index) => index + 1))('is neither faster nor slower after %i boots', (count) => {
    const head = { ...current, boots: current.boots.slice(0, count) };
    const { findings, headline } = judge({ base: released, head, policy: defaultPolicy });
    expect(findings.map(({ id }) => id)).toEqual([]);
    expect(headline?.lowMs).toBeLessThan(0);
    expect(headline?.highMs).toBeGreaterThan(0);
  });
});
