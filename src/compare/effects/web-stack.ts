/** A change of the application type or of its server. */
import { type Http, routeLabel } from '../../model/effects.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { isDeclaredBySpring } from '../wiring/beans.ts';
import { changesStack, routesOnlyIn, wentWithStack } from './routes.ts';

type Stack = NonNullable<Http['type']>;

export interface StackChange extends PlainChange<'web-stack'> {
  from: Stack;
  to: Stack;
  /** The routes that went with the stack, and the filters that are still beans of the stack that no longer serves. */
  routes: string[];
  filters: string[];
}

/** The jar by which Boot chooses each type. */
export const STACK_JARS: Record<Stack, string> = { servlet: 'spring-webmvc', reactive: 'spring-webflux', none: '' };

export function stackChanges(comparison: Comparison): StackChange[] {
  const { type: from = 'none', server: was, filters: before = [] } = comparison.base.http ?? {};
  const { type: to = 'none', server: is, filters: after } = comparison.head.http ?? {};
  const note = (subject: string, names: string[]): StackChange[] => {
    const kind = 'web-stack';
    return [
      { kind, subject, names, from, to, routes: [], filters: [], stakes: ['serves-the-same'], note: { kind, subject } },
    ];
  };
  if (!changesStack(comparison)) return was && is && was !== is ? note('server', [was, is]) : [];
  if (from === 'none') return note(to, [to]);

  const gone = routesOnlyIn('base', comparison).filter(
    (route) => wentWithStack(route, comparison) && !isDeclaredBySpring(comparison.before(route), route.handler),
  );
  const routes = [...new Set(gone.map(routeLabel))];
  const filters = before.flatMap((filter) => {
    const bean = comparison.survivorOf(comparison.before(filter));
    return bean && !isDeclaredBySpring(bean) && after?.every((each) => each.bean !== bean.name) ? bean.name : [];
  });
  const subject = `${from}-to-${to}`;
  const stakes = routes.length + filters.length > 0 ? ['serves-less' as const] : [];
  return [{ kind: 'web-stack', subject, names: [subject, ...routes], from, to, routes, filters, stakes }];
}
