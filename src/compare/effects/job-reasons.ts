/** Says why a job no longer starts. */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Job } from '../../model/effects.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say, type Text } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import type { Reason } from './effect.ts';
import { levelByCause, levelOfLoss, pointingAt, reasonFromBean, reasonFromSetting, unknownReason } from './reasons.ts';

/** Undefined for a job that its author deleted, and for Spring's own helpers. */
export function reasonForStop(job: Job, bean: Bean | undefined, comparison: Comparison): Reason | undefined {
  if (!bean) return undefined;
  const survivor = comparison.survivorOf(bean);
  const isHelper = isDeclaredBySpring(bean) && job.kind !== 'runner';
  if (!survivor) return isHelper ? undefined : reasonForLoss(job, bean, comparison);
  if (isHelper && (job.kind !== 'lifecycle' || comparison.changesBootLine)) return undefined;
  if (!stillAsksToRun(job, survivor)) return undefined;
  return survivor.created ? reasonForIdling(job, survivor, comparison) : reasonForLaziness(bean, survivor, comparison);
}

function reasonForLoss(job: Job, bean: Bean, comparison: Comparison): Reason | undefined {
  const explanation = comparison.explain(bean);
  if (!explanation) return undefined;
  // A library starts and stops its own helpers as it likes; the wiring knows when one of them is missed.
  const isLibrarysAffair = !isOwnBean(bean) && explanation.cause.kind === 'upgrade' && explanation.level === 'note';
  if (isLibrarysAffair && job.kind !== 'runner') return undefined;
  return reasonFromBean(explanation, levelOfLoss(explanation, comparison), comparison);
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

function reasonForLaziness(bean: Bean, survivor: Bean, comparison: Comparison): Reason {
  const explanation = comparison.explain(bean);
  if (explanation) return reasonFromBean(explanation, levelByCause(explanation), comparison);
  return {
    key: 'lazy',
    level: 'warn',
    why: say`${survivor.name} is still defined, but it is lazy now and nothing asks for it during startup.`,
    fix: say`Mark it ${'@Lazy(false)'}.`,
    ...pointingAt(survivor),
  };
}

/** The bean exists and still asks to run. */
function reasonForIdling(job: Job, bean: Bean, comparison: Comparison): Reason | undefined {
  const processor = `.${annotationOf(job)}AnnotationBeanPostProcessor`;
  const explanation = comparison.explanations.find(
    (each) => each.kind === 'gone' && each.bean.class.endsWith(processor),
  );
  if (explanation) {
    const reason = reasonFromBean(explanation, levelByCause(explanation), comparison);
    return { ...reason, folds: reason.causes };
  }
  const weakened = comparison.explain(comparison.before(job));
  if (weakened?.kind === 'weakened') return reasonFromBean(weakened, levelByCause(weakened), comparison);
  // The annotation may be another method's, and this method deleted or renamed.
  const isBusy = comparison.head.jobs?.started.some((other) => other.kind === job.kind && other.class === bean.class);
  if (isBusy && job.kind !== 'lifecycle') return undefined;
  const setting = reasonFromSetting((key) => /auto-?startup/i.test(key), comparison);
  return setting ?? { ...unknownReason(job.kind, hintFor(job)), ...pointingAt(bean) };
}

function hintFor({ kind }: Job): Text {
  return kind === 'scheduled'
    ? say`The bean still has ${'@Scheduled'}. Check whether its cron expression is now ${'-'}, which switches it off.`
    : say`The bean is still there. Check its ${'autoStartup'}, and any ${'auto-startup'} property.`;
}
