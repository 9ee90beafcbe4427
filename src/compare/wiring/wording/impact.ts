import { listOf, say, type Text, words } from '../../../model/text.ts';
import { type Bean, sourceOf } from '../../../model/wiring.ts';
import type { BeanChange, Impact } from '../bean-change.ts';

/** Why a change matters, as a sentence that can head a finding. */
export function describeImpact(impact: Impact, { bean, successor = bean }: BeanChange): Text {
  switch (impact.kind) {
    case 'annotation-ignored':
      return say`${impact.feature} no longer has any effect on ${namesOf(impact.beans)}.`;
    case 'injected':
      return say`${bean.name} is gone, and no longer injected into ${namesOf(impact.users)}.`;
    case 'self-acting':
      return say`${bean.name} is gone. Nothing had to inject it: it took effect through ${impact.role}.`;
    case 'library-stopped':
    case 'library-unused':
      return say`${bean.name} is gone, though ${impact.library} is still on the class path.`;
    case 'backed-off':
    case 'auto-configured':
    case 'any':
      return say`${bean.name} is gone.`;
    case 'created-early':
      return say`${successor.name} is now created too early, so ${listOf(impact.features)} no longer ${words(impact.features.length > 1 ? 'apply' : 'applies')} to it.`;
    case 'proxy-missing':
      return say`${successor.name} still carries ${`@${impact.annotation}`}, but no proxy applies it any more.`;
    case 'not-created':
      return say`${successor.name} is still defined, but no longer created at startup, so its ${impact.work} does not run.`;
    case 'ineffective':
      return say`${sourceOf(bean.origin)} has no effect: ${sourceOf(successor.origin)} keeps the name ${bean.name}.`;
  }
}

function namesOf(beans: Bean[]): Text {
  return listOf(beans.map(({ name }) => name));
}
