import { expect, test } from 'vitest';
import { addSlowLines } from '../../src/advise/slow-lines.ts';
import type { Finding, TimingEvidence } from '../../src/model/finding.ts';
import type { Profile } from '../../src/model/profile.ts';
import { plain } from '../../src/model/text.ts';

const profile: Profile = {
  frames: [
    { class: 'shop.Stock', method: 'lambda$index$0', line: 1200, owner: 'own' },
    { class: 'shop.Stock', method: 'fetch', line: 30, owner: 'own' },
  ],
  stacks: [
    { span: 'bean:stock', frames: [0], activity: 'computing', ms: 900 },
    { span: 'bean:stock', frames: [1], activity: 'socket', ms: 100 },
    { span: 'bean:tiny', frames: [1], activity: 'socket', ms: 5 },
  ],
};

function whyOf(nature: TimingEvidence['nature'], deltaMs: number, span = 'bean:stock'): string {
  const finding: Finding = {
    id: `slower:${span}`,
    kind: 'slower',
    subject: span,
    level: 'warn',
    title: [],
    why: [nature === 'waits' ? 'waits longer' : 'uses more CPU time', '; allocates 5 MB more'],
    evidence: { timing: { headMs: 1000, deltaMs, nature, spans: [span] } },
  };
  return plain(addSlowLines([finding], profile)[0].why ?? []);
}

test('the line follows the verb without repeating it, and a lambda is named after its method', () => {
  expect(whyOf('computes', 900)).toBe('uses CPU time in Stock.index, line 1200; allocates 5 MB more');
});

test('new waiting is never blamed on a line that computes', () => {
  expect(whyOf('waits', 100)).toContain('waits on a socket in Stock.fetch, line 30');
});

test('a small rise in a slow span does not claim that the hottest line is the new one', () => {
  expect(whyOf('computes', 100)).toContain('old and new time together, it mostly uses CPU time in Stock.index');
});

test('a single sample blames nothing', () => {
  expect(whyOf('waits', 900, 'bean:tiny')).toBe('waits longer; allocates 5 MB more');
});
