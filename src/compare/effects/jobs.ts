/** Runners, lifecycle beans, scheduled tasks and message listeners that stopped or began. */
import { areaOfJob } from '../../model/areas.ts';
import { type IdleJob, type Job, jobLabel } from '../../model/effects.ts';
import { libraryPackageOf, simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { groupBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';

export interface StoppedJob extends PlainChange<'job-stopped'> {
  job: Job;
  /** The baseline's bean behind it. */
  bean?: Bean;
  /** The same job in the head, where a scheduler still knows of it. */
  idle?: IdleJob;
}

export function jobChanges(comparison: Comparison): (StoppedJob | PlainChange<'jobs'>)[] {
  // A context that a library opens for each client has a made-up name, and may start only on first use.
  const known = ({ jobs }: Measurement): Job[] =>
    (jobs?.started ?? []).filter(
      (job) => comparison.compares(areaOfJob(job)) && /^(|management|parent|bootstrap)$/.test(job.context),
    );
  const [before, after] = [known(comparison.base), known(comparison.head)];
  // A lambda or a method behind a proxy is known by its class alone.
  const beanOf = (job: Job): Bean | undefined =>
    comparison.before(job) ?? comparison.edits.base.beans.find((bean) => bean.class === job.class);
  const came = unpaired(after, before, byBean, byClass);
  const heirs = new Map(
    unpaired(before, after, byBean, byClass).map((job) => [job, heirOf(job, beanOf(job), came, comparison)]),
  );
  const gone = [...heirs].flatMap(([job, heir]) => (heir ? [] : job));

  const inherited = new Set(heirs.values());
  const added = came.filter((job) => !inherited.has(job) && isWorthANote(job, comparison.after(job), comparison));
  const removed = gone.filter((job) => isWorthANote(job, beanOf(job), comparison));
  const listed = new Set(unpaired(removed, added, byMethod));
  return [
    ...gone.map((job): StoppedJob => {
      const note = listed.has(job) ? ({ kind: 'jobs', subject: 'removed' } as const) : 'none';
      const twins = comparison.head.jobs?.idle?.filter((other) => byClass(other) === byClass(job));
      const idle = twins?.find(({ bean }) => bean === job.bean) ?? twins?.[0];
      const group = `${job.kind}${idle?.state ?? ''}`;
      return { kind: 'job-stopped', subject: nameOf(job), group, job, bean: beanOf(job), idle, note };
    }),
    ...unpaired(added, removed, byMethod).map(
      (job): PlainChange<'jobs'> => ({ kind: 'jobs', subject: nameOf(job), note: { kind: 'jobs', subject: 'added' } }),
    ),
  ];
}

type Identity = (job: Job) => string;

const byBean: Identity = (job) => `${job.bean ?? job.class} ${job.method}`;
const byClass: Identity = (job) => `${simpleName(job.class)} ${job.method}`;
/** Enough only for a job whose class was deleted: a new class with the same method is its renamed self. */
const byMethod: Identity = (job) => job.method ?? job.class;

/** The jobs without a counterpart by any of the identities. Each of the others stands for only one. */
function unpaired(jobs: Job[], others: Job[], ...identities: Identity[]): Job[] {
  let [left, rest] = [jobs, others];
  for (const identity of identities) {
    const keyOf = (job: Job): string => `${job.kind} ${identity(job)}`;
    const candidates = groupBy(rest, keyOf);
    left = left.filter((job) => !candidates.get(keyOf(job))?.pop());
    rest = [...candidates.values()].flat();
  }
  return left;
}

function isWorthANote(job: Job, bean: Bean | undefined, comparison: Comparison): boolean {
  return job.kind === 'runner' || !(isDeclaredBySpring(bean, job.class) || followsSpringVersion(job, comparison));
}

/** The bean stayed, and only one of the two Spring versions gives its class a lifecycle, as 6.1 does to the thread pools. */
function followsSpringVersion(job: Job, comparison: Comparison): boolean {
  const isSpringLifecycle = job.kind === 'lifecycle' && isDeclaredBySpring(undefined, job.class);
  const stayed = [comparison.before(job), comparison.after(job)].every((bean) => bean?.class === job.class);
  return isSpringLifecycle && !!comparison.edits.bootUpgrade && stayed;
}

/** The job under a new name, as when Boot's `jobLauncherCommandLineRunner` became `jobLauncherApplicationRunner`. */
function heirOf(job: Job, bean: Bean | undefined, came: Job[], comparison: Comparison): Job | undefined {
  const { kind, cause, successor } = comparison.fateOf(bean) ?? {};
  const sameKind = came.filter((other) => other.kind === job.kind);
  const heir = successor && kind !== 'outranked' ? sameKind.find((other) => other.bean === successor.name) : undefined;
  if (heir || (bean && isOwnBean(bean)) || (cause && cause.kind !== 'upgrade')) return heir;
  return sameKind.find((other) => familyOf(other) === familyOf(job));
}

/** A library, or within Spring the first word of the class's name. */
function familyOf({ class: name }: Job): string {
  return isDeclaredBySpring(undefined, name) ? simpleName(name).replace(/(?<=.)[A-Z].*/, '') : libraryPackageOf(name);
}

function nameOf(job: Job): string {
  return job.method || !job.bean ? simpleName(jobLabel(job)) : job.bean;
}
