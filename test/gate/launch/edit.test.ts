import { expect, test } from 'vitest';
import { runGate } from '../../../src/gate/gate.ts';
import { launchRecord, withLaunchEdit } from '../../../src/gate/launch/edit.ts';
import { parsePolicy } from '../../../src/gate/policy/parse.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { plain } from '../../../src/model/text.ts';
import { bootWith, measurementOf } from '../../report/data.ts';

const passed = await runGate({ head: { measurement: measurementOf([bootWith({})]) }, policy: defaultPolicy });
const recordOf = (launch: string, given = {}) => launchRecord(parsePolicy(`launch: {${launch}}`, '').launch, given);

function judged(before: string, after: string, rest = '', given = {}) {
  const records = { base: recordOf(before), head: recordOf(after, given) };
  return withLaunchEdit(passed, records, parsePolicy(rest, '')).result;
}

test.each([
  ['', 'dry: true', 'dry is now true'],
  ['dry: true', '', 'dry is now false'],
  ['dry-profiles: [prod, qa]', 'dry-profiles: qa', 'dry-profiles drops prod'],
  ['profiles: prod', 'profiles: dev', 'profiles drops prod, and adds dev'],
  ['profiles: [a, b]', 'profiles: [b, a]', 'profiles has another order'],
  ['jar: a.jar', 'jar: b.jar', 'jar is now b.jar'],
  ['name: shop', '', 'name is no longer set'],
  ['', 'requests: false, ready-at: started', 'requests is now false; ready-at is now started'],
  ['', 'args: --spring.main.lazy-initialization=true', 'args adds --spring.main.lazy-initialization=…'],
  ['java-args: -Dmode=a', 'java-args: -Dmode=b', 'java-args changes -Dmode=…'],
])('{%s} to {%s} fails', (before, after, clause) => {
  const { verdict, findings } = judged(before, after);
  expect([verdict, plain(findings[0].title)]).toEqual(['fail', `launch in the policy file was edited: ${clause}.`]);
});

test.each([
  ['', 'dry: false, requests: true, ready-at: ready, profiles: []'],
  ['dry-profiles: ["prod,eu"]', 'dry-profiles: [qa, "eu,prod"]'],
  ['requests: false', ''],
  ['', 'timeout: 1m'],
])('{%s} to {%s} checks no less, and passes', (before, after) => {
  expect(judged(before, after)).toEqual(passed.result);
});

test('a key that an input or flag decides is no edit, and neither is one that the baseline did not record', () => {
  expect(judged('', 'dry: true', '', { dry: false }).verdict).toBe('pass');
  for (const base of [undefined, recordOf('', { dry: true })]) {
    expect(withLaunchEdit(passed, { base, head: recordOf('dry: true') }, defaultPolicy)).toBe(passed);
  }
});

test('the same change cannot hide the finding, and can accept only this edit, in the open', () => {
  expect(judged('', 'dry: true', 'ignore: ["*"]').verdict).toBe('fail');
  expect(() => judged('', 'dry: true', 'levels: { launch-changed: note }')).toThrow('unknown key');
  const accept = `accept: [{ id: "${judged('', 'args: --a=1').findings[0].id}", reason: meant }]`;
  expect(judged('', 'args: --a=1', accept)).toMatchObject({
    verdict: 'pass',
    findings: [{ accepted: { reason: 'meant', was: 'fail' } }],
  });
  expect(judged('', 'args: --a=2', accept).verdict).toBe('fail');
});

test("no argument's value is recorded", () => {
  expect(JSON.stringify(recordOf('args: --a=marker, java-args: -Db=marker'))).not.toContain('marker');
});
