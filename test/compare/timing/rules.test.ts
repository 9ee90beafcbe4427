import { describe, expect, test } from 'vitest';
import { calibrate } from '../../../src/compare/timing/calibrate.ts';
import { correctedTimes } from '../../../src/compare/timing/corrected.ts';
import { extendHistory, HISTORY_LENGTH } from '../../../src/compare/timing/history.ts';
import { spanKey } from '../../../src/model/span.ts';
import { plain } from '../../../src/model/text.ts';
import { adding, bootsOf, compare, edited, measured, scalingCpu, verdicts } from './recorded.ts';

// One recorded boot, repeated, so that each test sees only the difference that it makes itself.
const [boot] = bootsOf('unchanged', 'idle');
const boots = [boot, boot, boot];
const base = measured(boots);
const totalMs = correctedTimes(base).totalMs;
const [A, B, C] = ['bean:benchWaits', 'bean:benchComputes', 'bean:benchAllocates'];
const LARGE = 'phase:jvm';
const cpuOf = (key) => correctedTimes(base).spans.get(key).selfMs;

describe('levels', () => {
  test('a slowdown warns from 50 ms, and says whether it computes or waits', () => {
    expect(verdicts(base, measured(adding(boots, A, { wait: 45 })))).toEqual([]);
    const { findings } = compare(base, measured(adding(adding(boots, A, { wait: 55 }), B, { cpu: 70 })));
    expect(findings).toMatchObject([
      { id: `slower:${B}`, level: 'warn', evidence: { timing: { nature: 'computes', deltaMs: 70 } } },
      { id: `slower:${A}`, level: 'warn', evidence: { timing: { nature: 'waits', deltaMs: 55 } } },
    ]);
  });

  test('more work in a large span warns from the same limit, though the clock alone would not show it', () => {
    const span = boot.spans.find(({ name }) => name.endsWith('.ConfigurationClassPostProcessor'));
    const key = spanKey(span);
    const withWork = (ms) => measured(adding(boots, key, { cpu: ms, bytes: (span.bytes * ms) / span.cpu }));
    expect(verdicts(base, withWork(55))).toEqual([`warn slower:${key}`]);
    expect(verdicts(withWork(55), base)).toEqual([`note faster:${key}`]);
    expect(verdicts(base, withWork(45))).toEqual([]);
    expect(verdicts(base, measured(adding(boots, key, { cpu: 55 })))).toEqual([]);
  });

  test('slowdowns fail when together they pass both 10% and 500 ms', () => {
    const halves = (ms) => measured(adding(adding(boots, A, { wait: ms / 2 }), B, { cpu: ms / 2 }));
    const limit = Math.max(500, totalMs / 10);
    expect(verdicts(base, halves(limit - 10)).sort()).toEqual([`warn slower:${B}`, `warn slower:${A}`]);
    expect(verdicts(base, halves(limit + 10)).sort()).toEqual([`fail slower:${B}`, `fail slower:${A}`]);
    expect(verdicts(base, halves(limit + 10), { limits: { failPercent: 50 } })[0]).toMatch(/^warn/);
  });

  test('five seconds fail however slow the baseline is', () => {
    const slow = adding(boots, C, { wait: 400_000 });
    expect(verdicts(measured(slow), measured(adding(slow, A, { wait: 4900 })))).toEqual([`warn slower:${A}`]);
    expect(verdicts(measured(slow), measured(adding(slow, A, { wait: 5100 })))).toEqual([`fail slower:${A}`]);
  });

  test('one boot is unsure, and one clean boot clears a suspicion', () => {
    expect(verdicts(base, measured(adding([boot], A, { wait: 9000 })))).toEqual([`unsure slower:${A}`]);
    expect(verdicts(base, measured(adding(boots, A, { wait: 900 }, (index) => index !== 1)))).toEqual([]);
  });

  test('a small slowdown is sure while the whole startup is within noise, and a large one is not within it', () => {
    const lowMs = (wait) => compare(base, measured(adding(boots, A, { wait }))).headline.lowMs;
    expect([lowMs(60) > 0, lowMs(600) > 0]).toEqual([false, true]);
  });

  test('a load that shifts in the middle of a boot widens the margins', () => {
    const slower = adding(boots, LARGE, { cpu: 1.05 * cpuOf(LARGE) });
    const shifting = edited(slower, ({ start, cpu, wall }) => {
      const factor = start < boot.wallMs * 0.75 ? 1 : 2.5;
      return { cpu: cpu * factor, wall: wall + cpu * (factor - 1) };
    });
    expect(verdicts(base, measured(slower))).toHaveLength(1);
    expect(calibrate(base, measured(shifting)).uncertainty).toBeGreaterThan(0.3);
    expect(verdicts(base, measured(shifting)).filter((line) => !line.startsWith('note'))).toEqual([]);
  });

  test('with no more work, a span must triple or gain 300 ms, since a late compiler can do less', () => {
    const change = (from, to) =>
      verdicts(measured(adding(boots, B, { cpu: from })), measured(adding(boots, B, { cpu: to })));
    expect([change(170, 400), change(60, 160)]).toEqual([[], []]);
    expect([change(170, 490), change(40, 140)]).toEqual([[`warn slower:${B}`], [`warn slower:${B}`]]);
  });

  test('work that only moved may take somewhat longer in its new place, but not far longer', () => {
    const before = measured(adding(boots, C, { cpu: 300, bytes: 3e7 }));
    const movedAs = (cpu) => measured(adding(boots, B, { cpu, bytes: 3e7 }));
    expect(verdicts(before, movedAs(400))).toEqual(['note moved']);
    expect(verdicts(before, movedAs(500))).toContain(`warn slower:${B}`);
  });

  test('a speed-up meets the same standard, and the headline is the net change', () => {
    const before = measured(adding(boots, 'scan:acme.users', { cpu: 900, bytes: 9e7 }));
    const { findings, headline } = compare(before, measured(scalingCpu(adding(boots, A, { wait: 200 }), 1.5)));
    expect(findings.map(({ id }) => id)).toEqual([`slower:${A}`, 'faster:scan:acme.users']);
    expect(headline).toMatchObject({ deltaMs: -700, machineFactor: 1.5 });
    expect(headline.lowMs).toBeLessThanOrEqual(-700);
    expect(headline.highMs).toBeGreaterThanOrEqual(-700);
  });
});

describe('attribution', () => {
  test('work that moved to a factory bean and its product names the bean once', () => {
    const asProduct = (all) =>
      edited(all, (span) => (spanKey(span) === C ? { kind: 'product', name: 'benchComputes' } : {}));
    const before = measured(asProduct(adding(boots, A, { wait: 300 })));
    const after = measured(asProduct(adding(adding(boots, B, { wait: 150 }), C, { wait: 150 })));
    expect(compare(before, after).findings.map(({ title }) => plain(title))).toEqual([
      'About 300 ms moved from benchWaits to benchComputes.',
    ]);
  });

  test('only the part of a rise that did not move from another bean counts', () => {
    const before = measured(adding(boots, A, { wait: 300 }));
    expect(verdicts(before, measured(adding(boots, B, { wait: 300 })))).toEqual(['note moved']);
    const { findings } = compare(before, measured(adding(boots, B, { wait: 500 })));
    expect(findings[0]).toMatchObject({ id: `slower:${B}`, evidence: { timing: { deltaMs: 200 } } });
  });

  test("the JDK's classes are loaded once, so their cost may move between kinds of span, but new ones are no excuse", () => {
    const loading = (key, otherClasses) => adding(boots, key, { cpu: 400, bytes: 2e7, otherClasses });
    const EARLY = 'phase:prepareRefresh';
    const alarms = (from, to) => verdicts(measured(from), measured(to)).filter((line) => !line.startsWith('note'));
    expect(alarms(loading(B, 900), loading(EARLY, 900))).toEqual([]);
    expect(alarms(loading(B, 0), loading(EARLY, 900))).toEqual([`warn slower:${EARLY}`]);
  });

  test('classes that any thread may have loaded are no evidence of work', () => {
    const before = adding(boots, B, { cpu: 170 });
    const after = adding(boots, B, { cpu: 400, bytes: 1000, otherClasses: 500 });
    expect(verdicts(measured(before), measured(after))).toEqual([]);
  });

  test('waits too small to name are one finding', () => {
    const thin = edited(boots, ({ kind, wall }) => (kind === 'bean' ? { wall: wall + 8 } : {}));
    expect(verdicts(base, measured(thin))).toEqual(['fail slower:spread']);
  });

  test('CPU time that no span stands out for is no finding, but is in the interval', () => {
    const heavy = edited(boots, ({ wall, cpu }) => (cpu > 30 ? { cpu: cpu * 1.35, wall: wall + cpu * 0.35 } : {}));
    const { findings, headline } = compare(base, measured(heavy));
    expect(findings).toEqual([]);
    expect(headline.highMs).toBeGreaterThan(0.15 * totalMs);
  });

  test('the spans of a hook that did not attach are neither removed nor new', () => {
    const unhooked = boots.map((one) => {
      const spans = one.spans.map((span) => ({ ...span }));
      for (const span of spans.toReversed().filter(({ kind }) => kind === 'scan')) {
        for (const figure of ['wall', 'cpu', 'queue', 'gc', 'bytes', 'classes', 'otherClasses']) {
          spans[span.parent][figure] += span[figure];
          span[figure] = 0;
        }
      }
      return { ...one, spans };
    });
    expect(verdicts(base, measured(unhooked))).not.toEqual([]);
    expect(verdicts(base, { ...measured(unhooked), missingHooks: ['scan:findCandidateComponents'] })).toEqual([]);
  });
});

describe('servers', () => {
  const waited = adding(boots, A, { wait: 900 });
  const talked = adding(boots, A, { wait: 20, trips: 200 });

  test('a span that already waited fails only above twice its wait and a second', () => {
    expect(verdicts(measured(waited), measured(adding(waited, A, { wait: 980 })))).toEqual([`warn slower:${A}`]);
    expect(verdicts(measured(waited), measured(adding(waited, A, { wait: 1100 })))).toEqual([`fail slower:${A}`]);
    const long = adding(boots, A, { wait: 4000 });
    expect(verdicts(measured(long), measured(adding(long, A, { wait: 3000 })))).toEqual([`warn slower:${A}`]);
  });

  test('the same round trips taking longer are a note, but more of them are a slowdown', () => {
    const slower = measured(adding(talked, A, { wait: 1500 }));
    expect(verdicts(measured(talked), slower)).toEqual([`note slower:latency:${A}`]);
    expect(verdicts(measured(talked), slower, { paired: true })).toEqual([`fail slower:${A}`]);
    expect(verdicts(measured(talked), measured(adding(talked, A, { wait: 1500, trips: 15_000 })))).toEqual([
      `fail slower:${A}`,
    ]);
  });

  test('a first boot is held against the first boot', () => {
    const migrating = (ms) => measured(adding(boots, A, { wait: ms }, (index) => index === 0));
    expect(verdicts(migrating(3000), { ...migrating(3000), boots: migrating(3000).boots.slice(0, 1) })).toEqual([]);
    expect(verdicts(migrating(3000), migrating(3400))).toEqual([]);
    expect(verdicts(base, migrating(3000))).toEqual([`warn first-boot:${A}`]);
  });
});

describe('other environments', () => {
  const doubled = { cpu: 1.2 * cpuOf(LARGE) };
  const limits = { failMs: 100, failPercent: 1 };

  test.each([
    ['CPU model', { cpuModel: 'Other' }],
    ['JDK', { javaVersion: '25.0.1' }],
    ['system', { os: 'Mac OS X' }],
    ['JVM flags', { jvmFlags: ['-Xss1m'] }],
  ])('with another %s it says so, and fails only on what that cannot explain', (_, environment) => {
    const head = (key, cost) => measured(adding(boots, key, cost), environment);
    expect(compare(base, head(A, {})).notices).toHaveLength(1);
    expect(verdicts(base, measured(adding(boots, LARGE, doubled)), { limits })).toEqual([`fail slower:${LARGE}`]);
    expect(verdicts(base, head(LARGE, doubled), { limits })).toEqual([`warn slower:${LARGE}`]);
    expect(verdicts(base, head(LARGE, { ...doubled, bytes: 2e8, classes: 900 }), { limits })).toEqual([
      `fail slower:${LARGE}`,
    ]);
    expect(verdicts(base, head(A, { cpu: 2000 }))).toEqual([`fail slower:${A}`]);
    expect(verdicts(base, head(A, { wait: 2000 }))).toEqual([`fail slower:${A}`]);
  });

  test('without the scheduler clock a saturated machine passes, and a long new wait still fails', () => {
    const blind = edited(bootsOf('unchanged', 'saturated').slice(0, 3), () => ({ queue: 0 }));
    const environment = { schedulerClock: false };
    expect(plain(compare(base, measured(blind, environment)).notices[0])).toMatch(/scheduler clock/);
    expect(verdicts(base, measured(blind, environment)).filter((line) => line.startsWith('fail'))).toEqual([]);
    expect(verdicts(base, measured(adding(blind, A, { wait: 2000 }), environment))).toContain(`fail slower:${A}`);
  });

  test('allocation that one JVM did not count is no change, and the clock still shows a slowdown', () => {
    const uncounted = measured(
      edited(boots, () => ({ bytes: 0 })),
      { allocationCounter: false },
    );
    expect(verdicts(uncounted, base)).toEqual([]);
    expect(verdicts(uncounted, measured(adding(boots, B, { cpu: 2000 })))).toEqual([`fail slower:${B}`]);
  });

  test('work is not said to have merely moved when a class cache went out of use', () => {
    const classCache = { kind: 'cds', file: 'app.jsa' };
    const before = measured(adding(boots, A, { wait: 300 }), { classCache });
    const headWith = (cache) => measured(adding(boots, B, { wait: 300 }), { classCache: cache });
    expect(verdicts(before, headWith(classCache))).toEqual(['note moved']);
    expect(verdicts(before, headWith({ ...classCache, rejected: 'jdk' }))).toEqual([]);
  });

  test('measurements that stop at different milestones are not compared', () => {
    const { headline, notices } = compare(base, measured(boots, { readyAt: 'started' }));
    expect(headline).toBeUndefined();
    expect(plain(notices[0])).toMatch(/ready-at/);
  });
});

describe('history', () => {
  const commit = (previous, name, someBoots) => {
    const current = { ...measured(someBoots), commit: name };
    return { ...current, history: extendHistory(previous, current) };
  };

  test("stays in the first machine's time, and shows each step", () => {
    let last = commit(undefined, 'a', boots);
    last = commit(last, 'b', scalingCpu(boots, 2));
    last = commit(last, 'c', scalingCpu(adding(boots, B, { cpu: 50 }), 0.7));
    last = commit(last, 'd', scalingCpu(adding(adding(boots, B, { cpu: 50 }), A, { wait: 50 }), 3));
    expect(last.history.map(({ ms }) => ms - last.history[0].ms)).toEqual([0, 0, 50, 100]);
  });

  test('is bounded, and holds a commit once', () => {
    let last;
    for (let index = 0; index < HISTORY_LENGTH + 5; index++) last = commit(last, `${index}`, [boot]);
    last = commit(last, last.commit, [boot]);
    expect(new Set(last.history.map((point) => point.commit)).size).toBe(HISTORY_LENGTH);
    expect(last.history).toHaveLength(HISTORY_LENGTH);
  });
});
