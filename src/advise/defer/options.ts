/** The ways to move one bean off the startup path, and why a way is closed. */
import { JAVA } from '../../dialect/syntax.ts';
import type { Snippet } from '../../model/advice.ts';
import { activeRole } from '../../model/bean-roles.ts';
import { simpleSourceName } from '../../model/java-names.ts';
import { isOwnClass } from '../../model/ownership.ts';
import { spanKey } from '../../model/span.ts';
import { duration, listOf, say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { BeanDeclaration, SourceEdit } from '../proposal.ts';
import { isEditable, type ServiceIndex } from '../service.ts';
import { hasBootstrapExecutor, type Obstacle, obstacleTo, type SlowBean } from './obstacles.ts';
import { asyncForm, backgroundForm, bootstrapExecutorClass, injectedType, lazyForm } from './snippets.ts';

/** With no saving, `text` says why the option is closed. */
export interface DeferralOption {
  text: Text;
  savesMs: number;
  snippets: Snippet[];
  /** Absent when the change is more than annotations on the service's own classes. The title tells it from the others. */
  trial?: { title: Text; edits: SourceEdit[] };
}

const namesOf = (beans: Bean[]): Text => listOf(beans.map((bean) => bean.name));
const closed = (text: Text): DeferralOption[] => [{ text, savesMs: 0, snippets: [] }];

const REASONS: Record<Obstacle, (slow: SlowBean) => Text> = {
  'needed-at-startup': ({ bean }) => say`Spring needs it at startup (${activeRole(bean) ?? ''})`,
  'library-dependent': ({ dependents }) =>
    say`${namesOf(dependents.filter((each) => !isEditable(each)))}, which you cannot edit, would force it back`,
  'never-used': () => say`nothing injects it, so its work would never run`,
  'no-proxy': ({ bean, dependents }) =>
    say`Spring cannot make a lazy proxy of ${simpleSourceName(bean.class)}, as it is a record, is final or has final methods. ${namesOf(dependents)} would have to take an ${'ObjectProvider'} instead`,
  'proxy-unknown': ({ bean }) =>
    say`this measurement does not show whether Spring can make a lazy proxy of ${simpleSourceName(bean.class)}`,
  'old-boot': () => say`that needs Spring Boot 3.4`,
};

function declarationOf({ origin }: Bean): BeanDeclaration {
  return { className: origin.declaredIn ?? origin.class, method: origin.method };
}

function lazyInjectionEdits({ bean, dependents }: SlowBean): SourceEdit[] {
  return dependents.map((dependent) => ({
    type: 'lazy-injection',
    at: declarationOf(dependent),
    injected: injectedType(bean, dependent),
  }));
}

function forcedBack(dependents: Bean[]): Text {
  if (dependents.length === 0) return [];
  return say` ${namesOf(dependents)} would force it back into the startup, so the injection needs ${'@Lazy'} too, and must not be called before readiness.`;
}

function asynchronous(service: ServiceIndex, { bean, ms, dependents, initMethod }: SlowBean): DeferralOption[] {
  if (!isOwnClass(service.wiring, bean) || activeRole(bean)?.endsWith('PostProcessor')) return [];
  const callers = dependents.length > 0 ? namesOf(dependents) : words('its callers');
  const text = say`Asynchronous: do the work on a thread once the service is ready. Until it ends, ${callers} must cope without the result, and a failure no longer stops the startup.`;
  return [{ text, savesMs: ms, snippets: asyncForm(service.dialect, bean, initMethod) }];
}

function lazy(service: ServiceIndex, slow: SlowBean): DeferralOption[] {
  const { bean, ms, dependents } = slow;
  const obstacle = obstacleTo('lazy', slow, service);
  if (obstacle) return closed(say`Not lazy: ${REASONS[obstacle](slow)}.`);
  const text = say`Lazy: create it on first use, which then waits ${duration(ms)}.${forcedBack(dependents)}`;
  const snippets = lazyForm(service.dialect, bean, dependents);
  if (!isEditable(bean)) {
    const where = say` The ${'@Lazy'} on the bean itself belongs in ${bean.origin.jar ?? bean.origin.class}.`;
    return [{ text: [...text, ...where], savesMs: ms, snippets }];
  }
  const edits: SourceEdit[] = [{ type: 'lazy-bean', at: declarationOf(bean) }, ...lazyInjectionEdits(slow)];
  return [{ text, savesMs: ms, snippets, trial: { title: say`Create ${bean.name} on first use`, edits } }];
}

/** Readiness waits for a background bean, so it only saves what the other singletons take after it has begun. */
function overlapMs(service: ServiceIndex, bean: Bean): number {
  const key = spanKey({ ...bean, kind: 'bean' });
  const own = service.spans.find((span) => spanKey(span) === key);
  const step = service.spans.find(({ kind, name }) => kind === 'phase' && name === 'finishBeanFactoryInitialization');
  if (!own || !step || own.start < step.start) return 0;
  return Math.max(0, step.start + step.total - own.start - own.total);
}

function background(service: ServiceIndex, slow: SlowBean): DeferralOption[] {
  const { bean, ms, dependents } = slow;
  if (!bean.origin.method || !isEditable(bean)) return [];
  const obstacle = obstacleTo('background', slow, service);
  if (obstacle === 'old-boot') return closed(say`Not in the background: ${REASONS[obstacle](slow)}.`);
  const savesMs = Math.min(ms, overlapMs(service, bean));
  // The lazy option has named any other obstacle already.
  if (obstacle || savesMs === 0) return [];

  const dependsOn = service.injectedInto(bean).map(({ name }) => name);
  const snippets = backgroundForm(service.dialect, bean, dependsOn, dependents);
  const edits: SourceEdit[] = [{ type: 'background', at: declarationOf(bean), dependsOn }, ...lazyInjectionEdits(slow)];
  const text = say`Background: create it beside the other beans. Readiness still waits for it, so this saves up to ${duration(savesMs)}.${forcedBack(dependents)}`;
  const title = say`Create ${bean.name} in the background`;
  if (hasBootstrapExecutor(service)) return [{ text, savesMs, snippets, trial: { title, edits } }];

  const { className, snippet } = bootstrapExecutorClass(service.wiring.mainClass, service.dialect.syntaxOf());
  const { code } = bootstrapExecutorClass(service.wiring.mainClass, JAVA).snippet;
  return [
    {
      text: say`${text} It has no effect without a ${'bootstrapExecutor'} bean, which this service lacks.`,
      savesMs,
      snippets: [...snippets, snippet],
      trial: { title, edits: [...edits, { type: 'add-class', className, code }] },
    },
  ];
}

export function optionsFor(service: ServiceIndex, slow: SlowBean): DeferralOption[] {
  return [asynchronous, lazy, background].flatMap((option) => option(service, slow));
}
