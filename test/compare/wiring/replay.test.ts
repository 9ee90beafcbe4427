/** Runs the real cases through the gate on their recorded wiring. */
import { describe, expect, test } from 'vitest';
import { runGate } from '../../../src/gate/gate.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { renderMarkdown } from '../../../src/report/markdown.ts';
import { wiringCases } from './cases/index.ts';
import { recorded } from './recorded.ts';
import { readable } from './services.ts';

async function gate(base, head) {
  const { result } = await runGate({ base: { measurement: base }, head: { measurement: head }, policy: defaultPolicy });
  return result;
}

/** What a reviewer sees before unfolding anything, less the backticks, which a snapshot would escape. */
function unfolded(result) {
  let depth = 0;
  const isOutsideFolds = (line) => {
    const wasInside = depth > 0;
    depth += line.split('<details').length - line.split('</details>').length;
    return !wasInside && depth === 0;
  };
  const lines = renderMarkdown(result, { audience: 'comment' }).split('\n').filter(isOutsideFolds);
  return lines
    .filter((line) => line && !line.startsWith('<sub>'))
    .join('\n')
    .replaceAll('`', '');
}

describe.each(wiringCases.map((each) => [each.name, each]))('%s', (_, wiringCase) => {
  test('findings and comment', async () => {
    const [base, head] = [recorded(wiringCase.base), recorded(wiringCase.head)];

    const result = await gate(base, head);

    wiringCase.check(readable(result.findings), { base, head });
    expect(unfolded(result)).toMatchSnapshot();
  });

  if (wiringCase.fixed) {
    test('the printed fix clears it', async () => {
      const result = await gate(recorded(wiringCase.base), recorded(wiringCase.fixed));

      expect(readable(result.findings).alarms).toEqual([]);
    });
  }
});
