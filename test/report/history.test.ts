import { readFileSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { runGate } from '../../src/gate/gate.ts';
import { readMeasurement } from '../../src/measure/store.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { resultSchema } from '../../src/model/result.ts';
import { sumOf } from '../../src/model/stats.ts';
import { formatDuration } from '../../src/model/text.ts';
import { renderHtml } from '../../src/report/html.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import type { PageData } from '../../src/report/page/data.ts';
import { phasePairs } from '../../src/report/sections/phases.ts';
import { renderText } from '../../src/report/terminal.ts';
import { rendered, shownLines } from './gfm.ts';

const fixture = (path: string) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));

const directory = await mkdtemp(join(tmpdir(), 'bootgate-history-'));
afterAll(() => rm(directory, { recursive: true }));

async function petclinic(step: number) {
  const file = join(directory, `${step}.json`);
  await writeFile(file, gunzipSync(fixture(`history/petclinic-${step}.json.gz`)));
  return readMeasurement(file);
}

async function reports(base: Measurement, head: Measurement) {
  const outcome = await runGate({ base: { measurement: base }, head: { measurement: head }, policy: defaultPolicy });
  const page: PageData = JSON.parse(/id="data">(.*?)<\/script>/s.exec(renderHtml(outcome))[1]);
  return { result: outcome.result, comment: renderMarkdown(outcome.result, { audience: 'comment' }), page };
}

describe("PetClinic's history, each commit against the one before", () => {
  test.each([2, 3, 4, 5, 6, 7, 8, 9])('step %i is brief, plain and on one clock', async (step) => {
    const { result, comment, page } = await reports(await petclinic(step - 1), await petclinic(step));
    expect(shownLines(comment).length).toBeLessThanOrEqual(25);
    expect(Buffer.byteLength(comment)).toBeLessThan(16_000);
    expect(rendered(comment).prose).not.toMatch(/\b(spans?|computes|corrected)\b/i);
    expect(comment.match(/wall/g)).toHaveLength(1);

    const { baseMs, deltaMs } = result.headline;
    const phases = phasePairs(result);
    const timelineMs = sumOf(page.timelines[0].boxes, ({ row, ms }) => (row === 0 ? ms : 0));
    expect(Math.abs(sumOf(phases, (phase) => phase.baseMs) - baseMs)).toBeLessThan(3);
    expect(Math.abs(sumOf(phases, (phase) => phase.headMs - phase.baseMs) - deltaMs)).toBeLessThan(3);
    expect(Math.abs(timelineMs - baseMs - deltaMs)).toBeLessThan(3);
    expect(comment).toContain('| Phase | Before | Now | Change |');
  });

  test('a commit that changes nothing is its heading, the slow beans and the folded tables', async () => {
    const { result, comment } = await reports(await petclinic(8), await petclinic(8));
    expect(result.advice.filter(({ hint }) => hint)).not.toEqual([]);
    expect(shownLines(comment)).toEqual([
      expect.stringMatching(/^### ✅ `clinic` starts as before \(0 ms/),
      expect.stringMatching(/^Beans over 1 s: `entityManagerFactory`/),
      '<details><summary>Phases</summary>',
      '<details><summary>Slowest beans and scans</summary>',
      '<sub>Bootgate · 3 boots</sub>',
    ]);
  });

  test('a bean that waits longer has one time in the finding, the tables and the timeline', async () => {
    const head = await petclinic(8);
    for (const boot of head.boots) {
      boot.wallMs += 4000;
      boot.spans.find(({ kind, name }) => kind === 'bean' && name === 'vetController').wall += 4000;
    }
    const { result, comment, page } = await reports(await petclinic(8), head);
    const time = formatDuration(result.findings[0].evidence.timing.headMs);
    expect(comment).toMatch(/^### ❌ `clinic` starts 4.0 s slower, because of bean `vetController`\n/);
    expect(comment).toContain(`Beans over 1 s: \`vetController\` (${time})`);
    expect(comment).toContain(`| \`vetController\` | ${time} |`);
    expect(comment).toMatch(/\| `finishBeanFactoryInitialization` \|.*\| \+4.0 s \|/);
    const advised = result.advice.find(({ subject }) => subject === 'vetController');
    expect(formatDuration(advised.savesMs)).toBe(time);
    expect(formatDuration(page.beans[0].selfMs)).toBe(time);
    expect(page.timelines[0].boxes.find(({ name }) => name === 'vetController').note).toContain(`own time ${time}`);
  });
});

test('a result of the first release has only wall times in its tables, says so, and subtracts none of them', () => {
  const text = renderText(resultSchema.parse(JSON.parse(fixture('formats/result-1.json').toString())));
  expect(text).toMatch(/Phase +Before +Now +Spent on.*These are wall times.*Slowest beans and scans \(wall time\)/s);
});
