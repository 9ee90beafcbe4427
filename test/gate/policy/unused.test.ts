import { expect, test } from 'vitest';
import { unusedAcceptances } from '../../../src/gate/policy/unused.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { measured } from '../../compare/wiring/data.ts';
import { failure, replaced } from '../../report/data.ts';

const timed = measured();
const dryOf = (...profiles) => ({
  ...measured({ profiles }),
  dry: { profiles, created: [], refused: [], unsatisfied: [] },
});

function unused(head, entries, findings = []) {
  const accept = entries.map((entry) => ({ reason: '', ...(typeof entry === 'string' ? { id: entry } : entry) }));
  return unusedAcceptances({ ...defaultPolicy, accept }, head, findings);
}

test('an entry is in use while a finding has its id, also one that is folded beneath another', () => {
  const findings = [{ ...replaced, explainedBy: [{ id: 'bean-lost:a:1' }] }];
  expect(unused(timed, [replaced.id, 'bean-lost:a:1', 'bean-lost:b:2', 'bean-lost:b:2'], findings)).toEqual([
    'bean-lost:b:2',
  ]);
});

test('an entry is judged only by a boot that has its profile, and can show its kind', () => {
  const entries = [
    'slower:bean:a',
    'injection-missing:a:1',
    'bean-altered:a:1',
    { id: 'bean-lost:a:1', profiles: ['prod'] },
  ];
  expect(unused(timed, entries)).toEqual(['slower:bean:a']);
  expect(unused(dryOf(), entries)).toEqual(['injection-missing:a:1']);
  expect(unused({ ...timed, dryProfiles: [dryOf('prod')] }, entries)).toEqual([
    'slower:bean:a',
    'injection-missing:a:1',
    'bean-lost:a:1',
  ]);
});

test('nothing is claimed when a boot failed', () => {
  expect(unused({ ...timed, failure }, ['slower:bean:a'])).toEqual([]);
  expect(unused({ ...timed, dryProfiles: [{ ...dryOf('prod'), failure }] }, ['slower:bean:a'])).toEqual([]);
});
