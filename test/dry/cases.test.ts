/** Every wiring case, replayed from dry boots and held against its full boots. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { judge } from '../../src/gate/judge.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { wiringCases } from '../compare/wiring/cases/index.ts';
import { keyOf, recorded } from '../compare/wiring/recorded.ts';
import { recordedDry } from './recorded.ts';

/** Each failure or warning as `level subject`. A lost route stands for the beans that are folded beneath it too. */
function alarmsOf(base, head) {
  return judge({ base, head, policy: defaultPolicy })
    .findings.filter(({ level }) => level !== 'note')
    .flatMap((finding) => (finding.explainedBy ?? [finding]).map(({ subject }) => `${finding.level} ${subject}`));
}

const outcomes = wiringCases.map(({ name, base, head }) => ({
  name,
  full: alarmsOf(recorded(base), recorded(head)),
  dry: alarmsOf(recordedDry(keyOf(base)), recordedDry(keyOf(head))),
}));
const quiet = outcomes.filter(({ full }) => full.length === 0);
const loud = outcomes.filter(({ full }) => full.length > 0);
const missed = loud.filter(({ full, dry }) => full.some((alarm) => !dry.includes(alarm)));

test.each(outcomes)('raises nothing that the full boots do not: $name', ({ full, dry }) => {
  expect(dry.filter((alarm) => !full.includes(alarm))).toEqual([]);
});

test('misses only these', () => {
  expect(missed.map(({ name }) => name)).toMatchInlineSnapshot(`
    [
      "a post-processor that costs a service its caching proxy fails",
      "a post-processor that pulls in a scheduled and an asynchronous service names both losses",
      "swapping the web server fails, though the old jar left and the name differs",
      "a bean that worked by itself and is no longer created warns, and one that waits for its user does not",
      "beans that leave together with their starters are notes, but one whose role is filled anew fails",
    ]
  `);
});

test('the docs give the share that it finds', () => {
  const docs = readFileSync(new URL('../../docs/dry.md', import.meta.url), 'utf8').replace(/\s+/g, ' ');
  expect(docs).toContain(`${loud.length - missed.length} of the ${loud.length} cases`);
  expect(docs).toContain(`none of the ${quiet.length} that must stay quiet`);
});
