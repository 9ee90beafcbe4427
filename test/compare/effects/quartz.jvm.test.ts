import { beforeAll, expect, test } from 'vitest';
import { jobLabel } from '../../../src/model/effects.ts';
import { judged } from './judged.ts';
import { measureQuartz } from './quartz-services.ts';

let base;
let stopped;

const onJobs = (before, after) =>
  judged(before, after)
    .all.filter(({ kind }) => kind.startsWith('job'))
    .map(({ level, title, why, fix }) => `${level}: ${title} ${why} ${fix}`.trim());

beforeAll(async () => {
  base = await measureQuartz();
  stopped = await measureQuartz(['--pause', '--spring.profiles.active=quiet']);
});

test('a job is recorded by its code, without its generated name or its data', () => {
  const jobs = base.jobs.started.filter(({ trigger }) => trigger === 'Quartz');
  expect(jobs.map((job) => [job.kind, jobLabel(job), job.bean])).toEqual([
    ['scheduled', 'shop.Cleanup#execute', undefined],
    ['scheduled', 'shop.Report#execute', 'reportTrigger'],
  ]);
  expect(JSON.stringify(base)).not.toContain('hunter2');
});

test('a paused job and one whose trigger is left out are no longer scheduled', () => {
  expect(onJobs(base, stopped)).toEqual([
    expect.stringMatching(
      /^warn: Cleanup#execute is no longer scheduled, so it never runs. Its Quartz trigger is paused/,
    ),
    expect.stringMatching(
      /^warn: Report#execute is no longer scheduled, so it never runs. The active profiles changed/,
    ),
  ]);
});

test('no job is scheduled when the scheduler does not start', async () => {
  expect(onJobs(base, await measureQuartz(['--spring.quartz.auto-startup=false']))).toEqual([
    expect.stringMatching(
      /^warn: Cleanup#execute and Report#execute are no longer scheduled.*scheduler is not started/,
    ),
  ]);
});

test('the jobs are not new against a baseline that did not record Quartz', () => {
  const older = { ...base, jobs: { started: base.jobs.started.filter(({ trigger }) => trigger !== 'Quartz') } };
  expect([...onJobs(older, base), ...onJobs(base, older)]).toEqual([]);
  expect(onJobs({ ...older, jobs: { ...older.jobs, idle: [] } }, base)).toEqual([
    'note: Work that starts by itself was added: Cleanup#execute and Report#execute.',
  ]);
});
