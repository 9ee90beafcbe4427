/** Why a route, endpoint or filter went or came, and why the JSON mapper or the web stack changed. */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Route } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import { dependencyOf } from '../edits/dependencies.ts';
import { hasJar, reachesBoot } from '../edits/index.ts';
import { jarChanges, jarNamedLike } from '../edits/jars.ts';
import type { FilterChange } from '../effects/filters.ts';
import type { MapperChange } from '../effects/json-mapper.ts';
import { STACK_JARS, type StackChange } from '../effects/web-stack.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import type { BeanChange } from './beans.ts';
import {
  type Blame,
  byBean,
  byLostBean,
  bySetting,
  byUpgrade,
  DELETED,
  unknown,
  withFolds,
  withRelated,
} from './blame.ts';

const JSON_PLUMBING = /\.(Web(Mvc|Flux)Configurer|HttpMessageConverter|CodecCustomizer)$/;
const WEB_PACKAGE =
  /^org\.springframework\..*\b(web|webmvc|webflux|servlet|reactive|reactor|tomcat|jetty|websocket|http)\./;
const EXPOSURE_KEY = /^management\.endpoints?\.(web\.exposure\.|(.*\.)?(enabled|access))|^endpoints\./;

export function blameRoute(route: Route, comparison: Comparison): Blame {
  const bean = comparison.before(route);
  const survivor = comparison.survivorOf(bean);
  const fate = survivor ? undefined : comparison.fateOf(bean);
  if (route.kind === 'actuator') return blameLostEndpoint(fate, comparison);
  if (survivor) return blameSilence(survivor, comparison);
  const isRearranged = fate?.cause.kind === 'upgrade' && fate.level === 'note' && route.kind !== 'servlet';
  return !fate || (isRearranged && (isDeclaredBySpring(bean) || fate.successor))
    ? DELETED
    : byLostBean(fate, comparison);
}

/** For a bean that is still there. If it still serves other routes, its author moved or deleted this one. */
function blameSilence(bean: Bean, comparison: Comparison): Blame {
  const annotations = annotationsOf(bean);
  if (!annotations.includes('RequestMapping') || comparison.serves(bean)) return DELETED;
  if (!annotations.includes('Controller') && reachesBoot(3, comparison.edits)) {
    return { intent: 'side-effect', key: `bare ${bean.name}`, how: 'no-controller', at: bean };
  }
  // With @Controller still on it, a mapping on the class alone is what deleting its last method leaves.
  if (isOwnBean(bean) && !annotations.some((name) => /^(Get|Post|Put|Patch|Delete)Mapping$/.test(name))) return DELETED;
  return byUpgrade(bean, comparison) ?? unknown(bean.name, bean);
}

function blameLostEndpoint(fate: BeanChange | undefined, comparison: Comparison): Blame {
  const { edits } = comparison;
  // Boot 2 rewrote every endpoint, and stopped exposing most of them.
  if (fate && !isSwitchedOff(fate.bean, comparison) && !reachesBoot(2, edits)) return byLostBean(fate, comparison);
  const byExposure: Blame = edits.bootUpgrade
    ? { intent: 'side-effect', key: 'exposure upgrade', how: 'exposure', dependency: edits.bootUpgrade }
    : { intent: 'own-edit', key: 'exposure', how: 'exposure' };
  return withRelated(bySetting((key) => EXPOSURE_KEY.test(key), comparison) ?? byExposure, fate, comparison);
}

/** Whether the head still knows the endpoint, and leaves it out only because it is not enabled or exposed. */
function isSwitchedOff({ origin }: Bean, { edits }: Comparison): boolean {
  const sources = [origin.class, sourceOf(origin), origin.autoConfiguration ?? ''].map(simpleName);
  return edits.head.conditions.some(
    ({ source, outcomes }) =>
      sources.includes(simpleName(source)) &&
      outcomes.some(({ matched, condition }) => !matched && /(Available|Enabled|Exposed)Endpoint/.test(condition)),
  );
}

export function blameExposure(route: Route, comparison: Comparison): Blame {
  const fate = comparison.fateOf(comparison.after(route));
  const came = fate?.kind === 'came' ? fate : undefined;
  const byExposure: Blame =
    came && ['jar', 'upgrade', 'code', 'scan'].includes(came.cause.kind)
      ? { intent: byBean(came, comparison).intent, key: `${came.cause.kind} ${came.cause.name}`, bean: came }
      : { intent: 'own-edit', key: 'exposure' };
  return withRelated(bySetting((key) => EXPOSURE_KEY.test(key), comparison) ?? byExposure, came, comparison);
}

export function blameFilter({ filter, passed }: FilterChange, comparison: Comparison): Blame {
  if (passed) {
    const at = [passed, filter].map((each) => comparison.after(each)).find((bean) => bean && isOwnBean(bean));
    return { intent: 'unknown', key: 'order', at };
  }
  const bean = comparison.before(filter);
  const [survivor, fate] = [comparison.survivorOf(bean), comparison.fateOf(bean)];
  if (!survivor) {
    // The wiring knows when an upgrade gave a library's filter a successor.
    return !fate || (fate.level === 'note' && fate.cause.kind === 'upgrade') ? DELETED : byLostBean(fate, comparison);
  }
  if (survivor.types.includes('javax.servlet.Filter') && reachesBoot(3, comparison.edits)) {
    return { intent: 'side-effect', key: `javax ${survivor.origin.jar}`, how: 'javax', at: survivor };
  }
  if (![survivor.class, ...survivor.types].some((type) => /Filter(RegistrationBean)?$/.test(type))) return DELETED;
  return byUpgrade(survivor, comparison) ?? unknown(survivor.name, survivor);
}

export function blameMapper({ was, is, after }: MapperChange, comparison: Comparison): Blame {
  const idle = comparison.after({ context: '', bean: was?.name });
  const fates = [is, was].flatMap((bean) => comparison.fateOf(bean) ?? []).filter(({ kind }) => kind !== 'moved');
  if (idle && is && !isDeclaredBySpring(idle) && isDeclaredBySpring(is) && reachesBoot(4, comparison.edits)) {
    const dependency = comparison.edits.bootUpgrade;
    const ignored: Blame = { intent: 'side-effect', key: 'jackson 3', how: 'jackson-3', at: idle, dependency };
    return fates.reduce((blame, fate) => withRelated(blame, fate, comparison), ignored);
  }
  // A converter, or what sets converters up, went or came. Spring's own do that with every upgrade.
  const likelihood = ({ level, bean }: BeanChange): number =>
    Number(level !== 'note') * 2 + Number(!isDeclaredBySpring(bean));
  const plumbing = comparison.beanChanges
    .filter(({ kind, bean }) => kind !== 'moved' && bean.types.some((type) => JSON_PLUMBING.test(type)))
    .filter((each) => likelihood(each) > 0 || each.backOff)
    .sort((a, b) => likelihood(b) - likelihood(a));
  const [fate] = [...fates, ...plumbing];
  if (fate) return byBean(fate, comparison);
  const { base, head } = comparison.edits;
  return { ...unknown('json'), jar: jarNamedLike(after.class, jarChanges(base, head).added) };
}

/** A change of the application type explains every web bean that came or went with it. */
export function blameStack({ from, to }: StackChange, comparison: Comparison): Blame {
  const { base, head, dependencies } = comparison.edits;
  const starters = Object.values(STACK_JARS).flatMap((jar) => dependencyOf(jar, dependencies) ?? []);
  const starterJars = starters.flatMap(({ kind, jars }) => (kind === 'added' || kind === 'removed' ? jars : []));
  const follows = ({ bean, cause }: BeanChange): boolean =>
    WEB_PACKAGE.test(bean.origin.class) ||
    /WebApplication/.test(cause.name) ||
    (starterJars.includes(cause.name) && isDeclaredBySpring(bean));
  const folds = comparison.beanGroups.groups.flatMap(({ id, changes }) => (follows(changes[0]) ? id : []));

  const key = `${from} ${to}`;
  const [left, came] = [STACK_JARS[from], STACK_JARS[to]];
  if (hasJar(base, left) && !hasJar(head, left)) return withFolds({ intent: 'deleted', key, how: 'jar-left' }, folds);
  if (to === 'servlet' && !hasJar(base, came) && hasJar(head, came)) {
    return withFolds({ intent: 'side-effect', key, how: 'jar-came' }, folds);
  }
  return withFolds(
    bySetting((name) => /^spring\.main\.web-/.test(name), comparison) ?? { intent: 'unknown', key },
    folds,
  );
}
