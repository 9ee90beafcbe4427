import { areaOfJob, isRecorded } from '../../model/areas.ts';
import { isComparableRoute, type Job, jobLabel, type Route, routeLabel } from '../../model/effects.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { TextRow, TextTable } from '../page/data.ts';
import { qualified } from '../summary.ts';
import { rowsWithChanges } from './text-table.ts';

const ACCESS_WORDS = { open: 'open', closed: 'closed', role: 'needs a role', unknown: 'not known' };

const JOB_WORDS: Record<Job['kind'], string> = {
  runner: 'runner',
  lifecycle: 'lifecycle bean',
  scheduled: 'scheduled task',
  listener: 'message listener',
};

function inContext(label: string, context: string): string {
  return context ? `${label} (${context})` : label;
}

function accessOf({ access, accessByMethod = {} }: Route): string {
  const exceptions = Object.entries(accessByMethod).map(([method, other]) => `${method} ${ACCESS_WORDS[other]}`);
  return access ? [ACCESS_WORDS[access], ...exceptions].join(', ') : '';
}

function accessChange(before: Route, now: Route): string {
  const known = [before, now].every(({ access }) => access && access !== 'unknown');
  return known && accessOf(before) !== accessOf(now) ? `was ${accessOf(before)}` : '';
}

function routeRows(head: Measurement, base: Measurement | undefined): TextRow[] {
  const label = (route: Route): string => inContext(routeLabel(route), route.context);
  return rowsWithChanges(head.http?.routes, base?.http?.routes, {
    keyOf: label,
    cellsOf: (route) => [label(route), accessOf(route), route.kind, route.handler ?? route.bean ?? ''],
    // Access that was worked out from the rules does not mean the same as access that requests found.
    changeOf: !base?.http?.requests === !head.http?.requests ? accessChange : () => '',
    isComparable: (route) => isComparableRoute(route, base?.http, head.http),
  });
}

function filterRows(head: Measurement, base: Measurement | undefined): TextRow[] {
  return rowsWithChanges(head.http?.filters, base?.http?.filters, {
    keyOf: (filter) => qualified({ name: filter.bean ?? filter.class, context: filter.context }),
    cellsOf: (filter) => [inContext(filter.class, filter.context), filter.bean ?? ''],
    keepOrder: true,
  });
}

function jobRows(head: Measurement, base: Measurement | undefined): TextRow[] {
  return rowsWithChanges(head.jobs?.started, base?.jobs?.started, {
    keyOf: (job) => `${job.kind} ${inContext(jobLabel(job), job.context)}`,
    cellsOf: (job) => [inContext(jobLabel(job), job.context), JOB_WORDS[job.kind], job.trigger ?? '', job.class],
    isComparable: (job) => isRecorded(areaOfJob(job), head, base ?? head),
  });
}

/** What the service answers, and what it starts by itself. */
export function effectTables(head: Measurement, base: Measurement | undefined): TextTable[] {
  return [
    {
      title: 'Routes',
      intro: 'What the service answers, and whether a request without credentials gets through.',
      columns: ['Route', 'Anonymous access', 'Kind', 'Handler'],
      classColumns: ['Handler'],
      rows: routeRows(head, base),
    },
    {
      title: 'Filters',
      intro: 'In the order that a request passes them.',
      columns: ['Filter', 'Bean'],
      classColumns: ['Filter'],
      rows: filterRows(head, base),
    },
    {
      title: 'Jobs',
      intro: 'Work that starts by itself.',
      columns: ['Job', 'Kind', 'Trigger', 'Class'],
      classColumns: ['Job', 'Class'],
      rows: jobRows(head, base),
    },
  ];
}
