/** The cases in real JVMs: what the service really answers, what the gate says, and that the printed fix clears it. */
import { expect, test } from 'vitest';
import { requireTool } from '../../support/tools.ts';
import { answerOf, measured } from './boot.ts';
import { cases } from './cases.ts';
import { reviewed } from './recorded.ts';

/** The upgrade to Boot 3 really ends the trailing slash, which is another suite's subject. */
async function alarmsOf(base, head) {
  return (await reviewed(base, head)).alarms.filter(({ title }) => !title.includes('trailing slash'));
}

test.for(cases)('$name', async ({ services, answers, alarms }, context) => {
  requireTool('jdk25', context);
  const booted = new Map();
  for (const name of new Set(services))
    booted.set(name, { answer: await answerOf(name), build: await measured(name, { state: true }) });
  const [base, head, fixed] = services.map((name) => booted.get(name).build);

  expect(services.map((name) => booted.get(name).answer)).toEqual(answers.map((each) => expect.stringMatching(each)));
  expect(await alarmsOf(base, head)).toMatchObject(alarms);
  expect(await alarmsOf(base, fixed)).toEqual([]);
});
