/** Why a job no longer starts. */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Job } from '../../model/effects.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import type { StoppedJob } from '../effects/jobs.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { type Blame, byBean, byLostBean, bySetting, DELETED, unknown, withFolds } from './blame.ts';

export function blameJob({ job, bean, idle }: StoppedJob, comparison: Comparison): Blame {
  const [survivor, fate] = [comparison.survivorOf(bean), comparison.fateOf(bean)];
  if (idle && (survivor || !bean)) return blameIdling(job, survivor, comparison);
  if (!bean) return DELETED;
  // Spring and libraries start and stop their own helpers as they like. The wiring knows when one is missed.
  const isHelper = isDeclaredBySpring(bean) && job.kind !== 'runner';
  if (!survivor) {
    const isRearranged = !isOwnBean(bean) && fate?.cause.kind === 'upgrade' && fate.level === 'note';
    return !fate || isHelper || (isRearranged && job.kind !== 'runner') ? DELETED : byLostBean(fate, comparison);
  }
  if (isHelper && (job.kind !== 'lifecycle' || comparison.edits.bootUpgrade)) return DELETED;
  if (!stillAsksToRun(job, survivor)) return DELETED;
  if (survivor.created) return blameIdling(job, survivor, comparison);
  return fate ? byBean(fate, comparison) : { intent: 'own-edit', key: 'lazy', how: 'lazy', at: survivor };
}

/** `Scheduled`, or `KafkaListener` for a listener whose trigger is `Kafka`. */
function annotationOf({ kind, trigger = '' }: Job): string {
  return kind === 'scheduled' ? 'Scheduled' : `${trigger === 'JMS' ? 'Jms' : trigger}Listener`;
}

function stillAsksToRun(job: Job, bean: Bean): boolean {
  if (job.kind === 'runner') return false;
  if (job.kind === 'lifecycle') return bean.types.some((type) => type.endsWith('.Lifecycle'));
  const configures = !job.method && bean.types.some((type) => /\.(Scheduling|\w+Listener)Configurer$/.test(type));
  return configures || annotationsOf(bean).some((name) => name.startsWith(annotationOf(job).replace(/d$/, '')));
}

/** Whether the bean is what starts such jobs. */
function starts(job: Job, bean: Bean): boolean {
  return job.trigger === 'Quartz'
    ? [bean.class, ...bean.types].includes('org.quartz.Scheduler')
    : bean.class.endsWith(`.${annotationOf(job)}AnnotationBeanPostProcessor`);
}

/** The job exists and still asks to run. */
function blameIdling(job: Job, bean: Bean | undefined, comparison: Comparison): Blame {
  const lost = comparison.beanChanges.find((each) => each.kind === 'gone' && starts(job, each.bean));
  if (lost) return withFolds(byBean(lost, comparison));
  const fate = comparison.fateOf(comparison.before(job));
  if (fate?.kind === 'weakened') return byBean(fate, comparison);
  // The annotation may be another method's, and this method deleted or renamed.
  const isBusy = comparison.head.jobs?.started.some((other) => other.kind === job.kind && other.class === bean?.class);
  if (isBusy && job.kind !== 'lifecycle') return DELETED;
  return bySetting((key) => /auto-?startup/i.test(key), comparison) ?? unknown(job.kind, bean);
}
