/** Runners, lifecycle beans, scheduled tasks and message listeners that stopped or began. */
import { type Job, type JobKind, type Jobs, jobLabel } from '../../model/effects.ts';
import { libraryPackageOf, simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import { clauses, type Effect, effectsByReason, noteOf, SHOWN_NAMES } from './effect.ts';
import { reasonForStop } from './job-reasons.ts';

const STOPPED: Record<JobKind, [one: string, many: string]> = {
  runner: ['no longer runs', 'no longer run'],
  lifecycle: ['is no longer started', 'are no longer started'],
  scheduled: ['is no longer scheduled, so it never runs', 'are no longer scheduled, so they never run'],
  listener: ['no longer listens for messages', 'no longer listen for messages'],
};

export function jobEffects(comparison: Comparison): Effect[] {
  const { base, head } = comparison;
  if (!base.jobs || !head.jobs) return [];
  const unknown = [base.jobs, head.jobs].flatMap(({ gaps = [] }) => gaps.map(({ part }) => part));
  // A context that a library opens for each client has a made-up name, and may start only on first use.
  const known = ({ started }: Jobs): Job[] =>
    started.filter(({ kind, context }) => !unknown.includes(kind) && /^(|management|parent|bootstrap)$/.test(context));
  const [before, after] = [known(base.jobs), known(head.jobs)];
  const came = unpaired(after, before, byBean, byClass);
  const gone = unpaired(before, after, byBean, byClass).map((job) => ({
    job,
    bean: beanOf(job, comparison.before(job), base.wiring?.beans),
  }));

  const judged = gone.map(({ job, bean }) => {
    const heir = heirOf(job, bean, came, comparison);
    return { item: job, bean, heir, reason: heir ? undefined : reasonForStop(job, bean, comparison) };
  });
  const stopped = judged.flatMap(({ item, reason }) => (reason && reason.level !== 'note' ? { item, reason } : []));
  const removed = judged
    .filter(({ heir, reason }) => !heir && (reason?.level ?? 'note') === 'note')
    .filter(({ item, bean }) => isWorthANote(item, bean, comparison))
    .map(({ item }) => item);
  const heirs = new Set(judged.map(({ heir }) => heir));
  const added = came.filter((job) => !heirs.has(job) && isWorthANote(job, comparison.after(job), comparison));
  return [
    ...[...groupBy(stopped, ({ item }) => item.kind)].flatMap(([kind, items]) =>
      effectsByReason(items, (jobs) => {
        const names = namesOf(jobs);
        return { kind: 'job-stopped', names, ...clauses(names, ...STOPPED[kind]) };
      }),
    ),
    ...jobNote('removed', namesOf(unpaired(removed, added, byMethod))),
    ...jobNote('added', namesOf(unpaired(added, removed, byMethod))),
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

/** A lambda or a method behind a proxy is known by its class alone. */
function beanOf(job: Job, named: Bean | undefined, beans: Bean[] = []): Bean | undefined {
  return named ?? beans.find((bean) => bean.class === job.class);
}

function isWorthANote(job: Job, bean: Bean | undefined, comparison: Comparison): boolean {
  return job.kind === 'runner' || !(isDeclaredBySpring(bean, job.class) || followsSpringVersion(job, comparison));
}

/** The bean stayed, and only one of the two Spring versions gives its class a lifecycle, as 6.1 does to the thread pools. */
function followsSpringVersion(job: Job, comparison: Comparison): boolean {
  const isSpringLifecycle = job.kind === 'lifecycle' && isDeclaredBySpring(undefined, job.class);
  const stayed = [comparison.before(job), comparison.after(job)].every((bean) => bean?.class === job.class);
  return isSpringLifecycle && comparison.changesBootLine && stayed;
}

/** The job under a new name, as when Boot's `jobLauncherCommandLineRunner` became `jobLauncherApplicationRunner`. */
function heirOf(job: Job, bean: Bean | undefined, came: Job[], comparison: Comparison): Job | undefined {
  const { kind, cause, successor } = comparison.explain(bean) ?? {};
  const sameKind = came.filter((other) => other.kind === job.kind);
  const heir = successor && kind !== 'outranked' ? sameKind.find((other) => other.bean === successor.name) : undefined;
  if (heir || (bean && isOwnBean(bean)) || (cause && cause.kind !== 'upgrade')) return heir;
  return sameKind.find((other) => familyOf(other) === familyOf(job));
}

/** A library, or within Spring the first word of the class's name. */
function familyOf({ class: name }: Job): string {
  return isDeclaredBySpring(undefined, name) ? simpleName(name).replace(/(?<=.)[A-Z].*/, '') : libraryPackageOf(name);
}

function namesOf(jobs: Job[]): string[] {
  return [...new Set(jobs.map((job) => (job.method || !job.bean ? simpleName(jobLabel(job)) : job.bean)))];
}

function jobNote(what: 'added' | 'removed', names: string[]): Effect[] {
  const title = say`Work that starts by itself was ${words(what)}: ${listOf(names, SHOWN_NAMES)}.`;
  return noteOf('jobs', what, names, title);
}
