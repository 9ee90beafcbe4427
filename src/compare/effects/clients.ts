/** What clients rely on besides a route and its access, and the paths that are no routes: files and a gateway's. */
import { routeLabel } from '../../model/effects.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { ClientFact } from '../../model/requests.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { changesStack } from './routes.ts';

export interface ResponseChange extends PlainChange<'response-changed'> {
  about: ClientFact['about'] | 'file';
  /** As `ClientFact.answer`. For headers, `before` holds those that went. For a file, its path or nothing. */
  before: string;
  after: string;
}

export interface GatewayChange extends PlainChange<'gateway-route-lost' | 'routes'> {
  routeId?: string;
  /** The paths that the route of that id has gained. */
  newPaths: string[];
}

/** The types of the beans that can decide each answer. */
const DECIDERS: Record<ResponseChange['about'], RegExp> = {
  'trailing-slash': /\.(Web(Mvc|Flux)Configur\w+|UrlHandlerFilter)$/,
  origin: /\.(Web(Mvc|Flux)Configurer|Cors\w+)$/,
  headers: /\.Security(Web)?FilterChain$/,
  'content-type': /\.(Web(Mvc|Flux)Configur\w+|HttpMessageConverter|CodecCustomizer)$/,
  'bad-body': /\.ResponseEntityExceptionHandler$/,
  'unknown-path': /\.ResponseEntityExceptionHandler$/,
  file: /\.Web(Mvc|Flux)Configur\w+$/,
};

export function responseChanges(comparison: Comparison): ResponseChange[] {
  const [base, head] = [comparison.base.http, comparison.head.http];
  if (!base?.requests || !head?.requests || changesStack(comparison)) return [];
  const { facts, files } = base.requests;
  const inFacts = head.requests.facts.flatMap(({ about, route, answer: after }) => {
    const earlier = facts.find((fact) => fact.about === about && fact.route === route)?.answer;
    const before =
      about === 'headers'
        ? earlier
            ?.split(' ')
            .filter((name) => !after.includes(name))
            .join(' ')
        : earlier;
    if (before === undefined || !matters(about, before, after)) return [];
    // Spring Security brings the headers. That it went, or that the route opened, is said already.
    const [was, is] = [base, head].map(({ routes }) => routes?.find((each) => routeLabel(each) === route)?.access);
    if (about === 'headers' && (base.security !== head.security || (is === 'open' && was !== 'open'))) return [];
    const subject = about === 'trailing-slash' ? `${route}/` : (route ?? about);
    return changeOf({ about, subject, before, after }, comparison);
  });
  const inFiles = head.requests.files.flatMap(({ file, path = '', unanswered }) => {
    const was = files.find((each) => each.file === file);
    const after = unanswered === 'elsewhere' ? '' : path;
    if (!was?.path || (was.access !== 'open' && !was.anyUser) || was.path === after) return [];
    return changeOf({ about: 'file', subject: was.path, before: was.path, after }, comparison);
  });
  return [...inFacts, ...inFiles];
}

function matters(about: ClientFact['about'], before: string, after: string): boolean {
  if (about === 'headers') return before !== '';
  if (about === 'trailing-slash') return before !== 'refused' && after === 'refused';
  // A method of the same class took over, which is a renaming or its author's own arrangement.
  return classOf(before) !== classOf(after);
}

function changeOf(plain: Omit<ResponseChange, 'kind'>, comparison: Comparison): ResponseChange {
  const { about, before, after } = plain;
  const group = about === 'file' ? `file ${!after}` : `${about} ${before} ${after}`;
  const deciders = comparison.beanChanges.flatMap(({ bean }) =>
    bean.types.some((type) => DECIDERS[about].test(type)) && (about === 'content-type' || !isDeclaredBySpring(bean))
      ? bean
      : [],
  );
  const [was, is] = [beanOf(before, comparison.base), beanOf(after, comparison.head)];
  // An upgrade of Spring is no likely cause of what the service has to set up itself.
  const spring =
    about === 'origin' || about === 'headers'
      ? []
      : [comparison.after({ context: '', bean: 'requestMappingHandlerMapping' })];
  const isHandler = about === 'bad-body' || about === 'unknown-path';
  return {
    kind: 'response-changed',
    ...plain,
    group,
    // Which routes are asked changes as routes come and go.
    names: [group],
    stakes: isHandler && !beanOf(before, comparison.head) ? ['no-handler-outranked'] : [],
    suspects: { beans: [is, was, ...deciders, ...spring] },
  };
}

export function classOf(handler: string): string {
  return handler.replace(/#.*/, '');
}

export function beanOf(handler: string, { wiring }: Measurement): Bean | undefined {
  return wiring?.beans.find((bean) => bean.class === classOf(handler));
}

export function gatewayChanges({ base, head }: Comparison): GatewayChange[] {
  const [before, after] = [base.http?.gateway, head.http?.gateway];
  if (!before || !after) return [];
  const gone = before.filter(({ path }) => !after.some((route) => route.path === path));
  const come = after.filter(({ path }) => !before.some((route) => route.path === path));
  const keys = base.settings?.keys.flatMap(({ key }) => (/^spring\.cloud\.gateway\..*routes/.test(key) ? key : []));
  const note = { kind: 'routes', subject: 'added' } as const;
  return [
    ...gone.map(({ id, path }): GatewayChange => {
      const newPaths = come.flatMap((route) => (id && route.id === id ? route.path : []));
      return { kind: 'gateway-route-lost', subject: path, routeId: id, newPaths, suspects: { keys } };
    }),
    ...come.map(({ path }): GatewayChange => ({ kind: 'routes', subject: path, newPaths: [], note })),
  ];
}
