import { expect, test } from 'vitest';
import { measured as plain, scanned } from '../wiring/data.ts';
import { adding, bootsOf, compare, edited, measured, scalingCpu, verdicts } from './recorded.ts';

const [boot] = bootsOf('unchanged', 'idle');
const boots = [boot, boot, boot];
const beans = [scanned('benchAllocates')];
const onBoot = (bootVersion, some) => ({ ...measured(some), wiring: plain({ bootVersion, beans }).wiring });
const base = onBoot('3.5.4', boots);
const allocating = (factor) => edited(boots, ({ bytes }) => ({ bytes: bytes * factor }));

// The times are what two patch upgrades with these changes of allocation took without the agent.
test.each([
  [1.72, 1.17],
  [0.63, 0.91],
])('%d times the allocation in every span reads as about %d times the startup', (bytes, time) => {
  const { baseMs, deltaMs } = compare(base, onBoot('3.5.6', scalingCpu(allocating(bytes), time))).headline;
  expect(Math.abs(1 + deltaMs / baseMs - time)).toBeLessThan(0.05);
});

const withClasses = (some, factor) =>
  edited(some, ({ classes, otherClasses = 0 }) => ({ classes: classes * factor, otherClasses: otherClasses * factor }));
const ratioOf = ({ headline }) => 1 + headline.deltaMs / headline.baseMs;

test('more classes cost time even when the upgrade allocates less', () => {
  const leaner = allocating(0.9);
  const ratio = (some) => ratioOf(compare(base, onBoot('3.5.6', some)));
  expect(ratio(leaner)).toBeLessThan(1);
  expect(ratio(withClasses(leaner, 1.2))).toBeGreaterThan(1.07);
});

test("what Boot 3.2's launcher allocates less is no speed-up, and going back is no slowdown", () => {
  const [before, after] = [onBoot('3.1.5', boots), onBoot('3.2.0', allocating(0.77))];
  expect(ratioOf(compare(before, after))).toBeCloseTo(1, 1);
  expect(ratioOf(compare(after, before))).toBeCloseTo(1, 1);
});

test('a bean that gains work of its own meanwhile still fails', () => {
  const key = 'bean:benchAllocates';
  const head = adding(allocating(0.8), key, { cpu: 2000, bytes: 300e6 });
  expect(verdicts(base, onBoot('3.5.6', head))).toContain(`fail slower:${key}`);
});

test('on the same Boot, every byte counts', () => {
  const { baseMs, deltaMs } = compare(base, onBoot('3.5.4', scalingCpu(allocating(1.5), 1.5))).headline;
  expect(deltaMs / baseMs).toBeGreaterThan(0.4);
});

test('a library that one bean begins to load does not raise the other beans', () => {
  const loading = edited(boots, (span) => (span.name === 'benchAllocates' ? { classes: span.classes + 2000 } : {}));
  expect(
    ratioOf(
      compare(
        base,
        onBoot(
          '3.5.6',
          edited(loading, ({ bytes }) => ({ bytes: bytes * 0.9 })),
        ),
      ),
    ),
  ).toBeLessThan(1);
});
