import { describe, expect, test } from 'vitest';
import { fold } from '../../../src/compare/fold.ts';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { applyPolicy } from '../../../src/gate/policy/apply.ts';
import { acceptLines, defaultPolicy } from '../../../src/model/policy.ts';
import { judged } from './judged.ts';
import { recorded } from './recorded.ts';

const [base, head] = [recorded('backOffice'), recorded('switchedOff')];
const beanFinding = compareWiring(base, head).find(({ subject }) => subject === '@Scheduled');
const accept = (...findings) => ({ accept: findings.map(({ id }) => ({ id, reason: 'Moved to a cron job' })) });

/** What the gate says of the scheduled task, whether as the effect or as its cause. */
function scheduling(policy) {
  return judged(base, head, policy).all.filter(
    ({ kind, subject }) => kind === 'job-stopped' || subject === '@Scheduled',
  );
}

test('an effect leads, and the bean finding that explains it is folded beneath', () => {
  expect(beanFinding).toMatchObject({ kind: 'bean-lost', level: 'fail' });
  expect(scheduling({})).toMatchObject([
    {
      kind: 'job-stopped',
      level: 'fail',
      why: '@EnableScheduling was removed from shop.App.',
      cascade: expect.stringContaining('@Scheduled no longer has any effect on reports'),
      explainedBy: [{ id: beanFinding.id, kind: 'bean-lost', subject: '@Scheduled' }],
    },
  ]);
});

describe('a policy that was written for the bean finding', () => {
  test('accepts its effect', () => {
    expect(scheduling(accept(beanFinding))).toMatchObject([
      { kind: 'job-stopped', level: 'note', accepted: { by: 'policy', reason: 'Moved to a cron job', was: 'fail' } },
    ]);
  });

  test.each([['@Scheduled'], [beanFinding.id], ['bean-lost:*']])('ignores its effect by %s', (pattern) => {
    expect(scheduling({ ignore: [pattern] })).toEqual([]);
  });

  test.each(['warn', 'note'])('lowers its effect to %s', (level) => {
    expect(scheduling({ levels: { 'bean-lost': level } })).toMatchObject([{ kind: 'job-stopped', level }]);
  });

  test('leaves the effects of other causes alone', () => {
    const kinds = judged(base, head, accept(beanFinding)).alarms.map(({ kind }) => kind);
    expect(kinds).toEqual(['route-opened', 'filter-changed', 'route-lost']);
  });

  test('covers an effect of several findings only when it covers them all', () => {
    const causes = compareWiring(base, head).filter(({ level }) => level === 'fail');
    const ids = causes.map(({ id }) => id);
    const finding = { ...beanFinding, id: 'job-stopped:all', kind: 'job-stopped' };
    const levelsWith = (accepted) => {
      const policy = { ...defaultPolicy, ...accept(...accepted) };
      const linked = [
        { finding, causes: ids, folds: ids },
        ...causes.map((finding) => ({ finding, causes: [], folds: [] })),
      ];
      return fold([{ linked, applyPolicy: (all) => applyPolicy(all, { policy, head }) }]).map(({ level }) => level);
    };
    expect(causes).toHaveLength(3);
    expect([levelsWith(causes.slice(1)), levelsWith(causes)]).toEqual([['fail'], ['note']]);
  });

  test('accepts a change of the web stack', () => {
    const [reactive, servlet] = [recorded('reactive'), recorded('servlet')];
    expect(judged(reactive, servlet).alarms).toMatchObject([{ kind: 'web-stack', level: 'fail' }]);
    expect(judged(reactive, servlet, accept(...compareWiring(reactive, servlet))).alarms).toEqual([]);
  });

  test('raises its effect', () => {
    const closed = (policy) => judged(head, base, policy).alarms.find(({ kind }) => kind === 'route-closed');
    const [{ kind }] = closed({}).explainedBy;
    expect([closed({}).level, closed({ levels: { [kind]: 'fail' } }).level]).toEqual(['warn', 'fail']);
  });
});

describe('a policy that names the effect', () => {
  test('accepts its cause with it, by the lines that the report prints', () => {
    const { alarms } = judged(base, head);
    expect(alarms.every(({ id }) => acceptLines(alarms).includes(id))).toBe(true);
    expect(judged(base, head, accept(...alarms)).alarms).toEqual([]);
  });

  test('cannot hide a failing bean finding by ignoring or lowering the effect', () => {
    expect(scheduling({ ignore: ['Reports*'] })).toMatchObject([{ id: beanFinding.id, level: 'fail' }]);
    expect(scheduling({ levels: { 'job-stopped': 'note' } })).toMatchObject([
      { id: beanFinding.id, level: 'fail' },
      { kind: 'job-stopped', level: 'note' },
    ]);
  });
});
