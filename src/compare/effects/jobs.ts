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
  const came = onlyIn(after, before);
  const gone = onlyIn(before, after).map((job) => ({
    job,
    bean: beanOf(job, comparison.before(job), base.wiring?.beans),
  }));

  const judged = gone.map(({ job, bean }) => ({
    item: job,
    reason: isRenamed(job, bean, came, comparison) ? undefined : reasonForStop(job, bean, comparison),
    isSprings: isDeclaredBySpring(bean, job.class),
  }));
  const stopped = judged.flatMap(({ item, reason }) => (reason && reason.level !== 'note' ? { item, reason } : []));
  const removed = judged.filter(({ reason, isSprings }) => !isSprings && (reason?.level ?? 'note') === 'note');
  const added = came.filter((job) => job.kind === 'runner' || !isDeclaredBySpring(comparison.after(job), job.class));
  return [
    ...[...groupBy(stopped, ({ item }) => item.kind)].flatMap(([kind, items]) =>
      effectsByReason(items, (jobs) => {
        const names = namesOf(jobs);
        return { kind: 'job-stopped', names, ...clauses(names, ...STOPPED[kind]) };
      }),
    ),
    ...jobNote('removed', namesOf(removed.map(({ item }) => item))),
    ...jobNote('added', namesOf(added)),
  ];
}

/** A job is the same under a new bean name or in a new class, but each one stands for only one. */
function onlyIn(jobs: Job[], others: Job[]): Job[] {
  let [left, rest] = [jobs, others];
  for (const identity of [({ bean, class: name }: Job) => bean ?? name, (job: Job) => simpleName(job.class)]) {
    const keyOf = (job: Job): string => `${job.kind} ${identity(job)} ${job.method}`;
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

/** An upgrade gave a library's job another name: `jobLauncherCommandLineRunner`, then `jobLauncherApplicationRunner`. */
function isRenamed(job: Job, bean: Bean | undefined, came: Job[], comparison: Comparison): boolean {
  const { kind, cause, successor } = comparison.explain(bean) ?? {};
  const sameKind = came.filter((other) => other.kind === job.kind);
  if (successor && kind !== 'outranked' && sameKind.some((other) => other.bean === successor.name)) return true;
  if ((bean && isOwnBean(bean)) || (cause && cause.kind !== 'upgrade')) return false;
  const stemOf = ({ class: name }: Job): string =>
    isDeclaredBySpring(undefined, name) ? (/^[A-Z][a-z]*/.exec(simpleName(name))?.[0] ?? name) : libraryPackageOf(name);
  return sameKind.some((other) => stemOf(other) === stemOf(job));
}

function namesOf(jobs: Job[]): string[] {
  return [...new Set(jobs.map((job) => (job.method || !job.bean ? simpleName(jobLabel(job)) : job.bean)))];
}

function jobNote(what: 'added' | 'removed', names: string[]): Effect[] {
  const title = say`Work that starts by itself was ${words(what)}: ${listOf(names, SHOWN_NAMES)}.`;
  return noteOf('jobs', what, names, title);
}
