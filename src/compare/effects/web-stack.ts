/** A change of the application type, which explains every web bean that came or went with it. */
import type { Http, Route } from '../../model/effects.ts';
import type { Level } from '../../model/finding.ts';
import { listOf, say, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { dependencyOf } from '../dependencies.ts';
import type { BeanExplanation } from '../wiring/explainer.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import { type Effect, effectOf, noteOf, type Reason, SHOWN_NAMES } from './effect.ts';
import { buildFileEntryFor, jarEvent, joined, reasonFromSetting } from './reasons.ts';
import { labelsOf } from './route-table.ts';

type Stack = NonNullable<Http['type']>;

const TYPE_KEY = 'spring.main.web-application-type';
/** The jar by which Boot chooses each type. */
const JAR_OF: Record<Stack, string> = { servlet: 'spring-webmvc', reactive: 'spring-webflux', none: '' };
const WEB_PACKAGE =
  /^org\.springframework\..*\b(web|webmvc|webflux|servlet|reactive|reactor|tomcat|jetty|websocket|http)\./;

export function changedStack({ base, head }: Comparison): [Stack, Stack] | undefined {
  const [from, to] = [base.http?.type, head.http?.type];
  return from && to && from !== to ? [from, to] : undefined;
}

/** The routes that went because of the stack, and not because their code was deleted. */
export function goneWithStack(gone: Route[], comparison: Comparison): Route[] {
  return gone.filter((route) => {
    const { kind, cause } = comparison.explain(comparison.before(route)) ?? {};
    return kind !== 'gone' || cause?.kind !== 'code';
  });
}

export function serverNote({ base, head }: Comparison): Effect[] {
  const [from, to] = [base.http?.server, head.http?.server];
  if (!from || !to || from === to) return [];
  return noteOf('web-stack', 'server', [from, to], say`The web server is now ${to}, not ${from}.`);
}

export function stackEffect([from, to]: [Stack, Stack], gone: Route[], comparison: Comparison): Effect[] {
  const { server } = comparison.head.http ?? {};
  const on = server ? say`, on ${server}` : [];
  if (from === 'none') {
    const notes = noteOf(
      'web-stack',
      to,
      [to],
      say`The service now opens a port: it is a ${words(to)} application${on}.`,
    );
    return notes.map((note) => ({ ...note, finding: { ...note.finding, prominent: true } }));
  }
  const routes = labelsOf(gone.filter((route) => !isDeclaredBySpring(comparison.before(route), route.handler)));
  const filters = idleFilters(comparison);
  const headline = to === 'none' ? say`it no longer opens a port` : say`it went from ${words(from)} to ${words(to)}`;
  const title = [
    to === 'none'
      ? say`The service no longer starts a web server.`
      : say`The service was ${words(from)} and is now a ${words(to)} application${on}.`,
    routes.length > 0 ? say` ${listOf(routes, SHOWN_NAMES)} ${words(routes.length > 1 ? 'are' : 'is')} gone.` : [],
    filters.length > 0 ? say` Requests no longer pass ${listOf(filters)}.` : [],
  ].flat();
  const reason = reasonFor(from, to, routes.length + filters.length > 0, comparison);
  const effect = effectOf({ kind: 'web-stack', names: [`${from}-to-${to}`, ...routes], title, headline }, [reason]);
  const further = routes.slice(SHOWN_NAMES);
  const cascade = further.length > 0 ? [say`Also gone: ${listOf(further, 200)}.`] : undefined;
  return [{ ...effect, finding: { ...effect.finding, cascade } }];
}

/** Filters of the service or its libraries that are still beans, but of the stack that no longer serves. */
function idleFilters(comparison: Comparison): string[] {
  const { base, head } = comparison;
  const active = new Set(head.http?.filters?.map(({ bean }) => bean));
  return (head.http?.filters ? (base.http?.filters ?? []) : []).flatMap((filter) => {
    const bean = comparison.survivorOf(comparison.before(filter));
    return bean && !isDeclaredBySpring(bean) && !active.has(bean.name) ? bean.name : [];
  });
}

function reasonFor(from: Stack, to: Stack, losesSomething: boolean, comparison: Comparison): Reason {
  const has = (side: 'base' | 'head', stack: Stack): boolean =>
    !!comparison[side].wiring?.jars.some(({ name }) => name === JAR_OF[stack]);
  const folds = comparison.leaders
    .filter((leader) => followsFromStack(leader, comparison))
    .flatMap(({ findingId }) => findingId ?? []);
  const common = { key: `${from} ${to}`, causes: folds, folds };
  const pin = say`${`${TYPE_KEY}=${from}`}`;

  if (!has('head', from) && has('base', from)) {
    const level: Level = losesSomething ? 'warn' : 'note';
    const why = say`${jarEvent(JAR_OF[from], false, comparison)}.`;
    return {
      ...common,
      level,
      why,
      fix: say`To keep it a ${words(from)} application, put ${buildFileEntryFor(JAR_OF[from], comparison)} back.`,
      jars: [JAR_OF[from]],
    };
  }
  if (to === 'servlet' && !has('base', to) && has('head', to)) {
    const fix = say`Remove ${buildFileEntryFor(JAR_OF[to], comparison)}. If you need it, set ${pin}, and exclude any server that it brings.`;
    const why = say`${jarEvent(JAR_OF[to], true, comparison)}, and Boot chooses Spring MVC when both stacks are there.`;
    return {
      ...common,
      level: 'fail',
      why,
      fix,
      jars: [JAR_OF[to]],
    };
  }
  const setting = reasonFromSetting((key) => /^spring\.main\.web-/.test(key), comparison);
  if (setting) return joined(setting, common);
  const why = say`The cause is not known: neither stack's jar came or went. ${TYPE_KEY} or the main class may choose the type.`;
  return { ...common, level: 'warn', why, fix: say`To keep it a ${words(from)} application, set ${pin}.` };
}

/** A web bean of Spring's, a bean that asks for one stack, or one that came or went with a web starter. */
function followsFromStack({ bean, cause }: BeanExplanation, comparison: Comparison): boolean {
  const isWebBean = ({ origin }: Bean): boolean => WEB_PACKAGE.test(origin.class);
  const webChanges = Object.values(JAR_OF).flatMap((jar) => dependencyOf(jar, comparison.dependencies) ?? []);
  const cameWithStarter = webChanges.some(
    ({ kind, jars }) => /^(added|removed)$/.test(kind) && jars.includes(cause.name),
  );
  return isWebBean(bean) || /WebApplication/.test(cause.name) || (cameWithStarter && isDeclaredBySpring(bean));
}
