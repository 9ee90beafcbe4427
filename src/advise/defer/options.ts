/** The ways to move one bean off the startup path, as far as its role, its dependents and Boot's version allow. */
import type { Advice } from '../../model/advice.ts';
import { activeRole } from '../../model/bean-roles.ts';
import { spanKey } from '../../model/span.ts';
import { duration, listOf, say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { bootAtLeast } from '../java-source.ts';
import type { ServiceIndex } from '../service.ts';
import { asyncForm, backgroundForm, lazyForm } from './snippets.ts';

/** Without snippets, `text` says why the option is closed. */
export interface DeferralOption {
  text: Text;
  savesMs: number;
  snippets: Advice['snippets'];
}

export interface SlowBean {
  bean: Bean;
  ms: number;
  /** The beans into which the boot injected it. */
  dependents: Bean[];
  /** The init method that does the slow work. */
  initMethod?: string;
}

const isOwn = (bean: Bean): boolean => bean.origin.owner === 'own';
const namesOf = (beans: Bean[]): Text => listOf(beans.map((bean) => bean.name));
const closed = (text: Text): DeferralOption[] => [{ text, savesMs: 0, snippets: [] }];

function forcedBack(dependents: Bean[]): Text {
  if (dependents.length === 0) return [];
  return say` ${namesOf(dependents)} would force it back into the startup, so the injection needs ${'@Lazy'} too, and must not be called before readiness.`;
}

function asynchronous(_: ServiceIndex, { bean, ms, dependents, initMethod }: SlowBean): DeferralOption[] {
  const isOwnClass = !bean.jar && !/^javax?\./.test(bean.class);
  if (!isOwnClass || activeRole(bean)?.endsWith('PostProcessor')) return [];
  const callers = dependents.length > 0 ? namesOf(dependents) : words('its callers');
  const text = say`Asynchronous: do the work on a thread once the service is ready. Until it ends, ${callers} must cope without the result, and a failure no longer stops the startup.`;
  return [{ text, savesMs: ms, snippets: asyncForm(bean, initMethod) }];
}

function lazy(service: ServiceIndex, { bean, ms, dependents }: SlowBean): DeferralOption[] {
  const role = activeRole(bean);
  const fixed = dependents.filter((dependent) => !isOwn(dependent));
  if (role) return closed(say`Not lazy: Spring needs it at startup (${role}).`);
  if (fixed.length > 0) return closed(say`Not lazy: ${namesOf(fixed)}, which you cannot edit, would force it back.`);
  if (service.usersOf(bean).length === 0)
    return closed(say`Not lazy: nothing injects it, so its work would never run.`);
  const text = say`Lazy: create it on first use, which then waits ${duration(ms)}.${forcedBack(dependents)}`;
  if (isOwn(bean)) return [{ text, savesMs: ms, snippets: lazyForm(bean, dependents) }];
  const where = say` The ${'@Lazy'} on the bean itself belongs in ${bean.origin.jar ?? bean.origin.class}.`;
  return [{ text: [...text, ...where], savesMs: ms, snippets: lazyForm(bean, dependents) }];
}

/** Readiness waits for a background bean, so it only saves what the other singletons take after it has begun. */
function overlapMs(service: ServiceIndex, bean: Bean): number {
  const key = spanKey({ ...bean, kind: 'bean' });
  const own = service.spans.find((span) => spanKey(span) === key);
  const step = service.spans.find(({ kind, name }) => kind === 'phase' && name === 'finishBeanFactoryInitialization');
  if (!own || !step || own.start < step.start) return 0;
  return Math.max(0, step.start + step.total - own.start - own.total);
}

function background(service: ServiceIndex, { bean, ms, dependents }: SlowBean): DeferralOption[] {
  const { bootVersion } = service.wiring;
  if (!bean.origin.method || !isOwn(bean) || activeRole(bean) || !dependents.every(isOwn)) return [];
  if (!bootAtLeast(bootVersion, 3, 4)) return closed(say`Background initialisation needs Spring Boot 3.4.`);
  const savesMs = Math.min(ms, overlapMs(service, bean));
  if (savesMs === 0) return [];
  const text = say`Background: create it beside the other beans. Readiness still waits for it, so this saves up to ${duration(savesMs)}.${forcedBack(dependents)}`;
  return [{ text, savesMs, snippets: backgroundForm(bean, service.injectedInto(bean), dependents, bootVersion) }];
}

export function optionsFor(service: ServiceIndex, slow: SlowBean): DeferralOption[] {
  return [asynchronous, lazy, background].flatMap((option) => option(service, slow));
}
