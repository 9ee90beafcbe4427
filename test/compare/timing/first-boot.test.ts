import { expect, test } from 'vitest';
import { adding, bootsOf, measured, verdicts } from './recorded.ts';

const [boot] = bootsOf('unchanged', 'idle');
const boots = [boot, boot, boot];
const [A, B] = ['bean:benchComputes', 'bean:benchAllocates'];
const work = { cpu: 1500, bytes: 1e8 };
const firstPaysInA = adding(boots, A, work, (index) => index === 0);
const firstBootAlarms = (head) => verdicts(measured(boots), measured(head)).filter((line) => /first-boot/.test(line));

test('work that only the first boot does warns', () => {
  expect(firstBootAlarms(firstPaysInA)).toEqual([`warn first-boot:${A}`]);
});

test('work that later boots do in another bean is not a cost of the first boot', () => {
  expect(firstBootAlarms(adding(firstPaysInA, B, work, (index) => index > 0))).toEqual([]);
});
