/** The methods that still ask for advice, such as a transaction, and no longer get it. */
import { simpleName } from '../../model/java-names.ts';
import type { MethodAdvice } from '../../model/state.ts';
import { groupBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';

export interface LostAdvice extends PlainChange<'advice-lost'> {
  method: MethodAdvice;
  is: Bean;
}

export function adviceChanges(comparison: Comparison): LostAdvice[] {
  if (!comparison.compares('advice')) return [];
  const keyOf = (bean: Bean | undefined, { method, annotation }: MethodAdvice): string =>
    `${bean?.context} ${bean?.name} ${nameOf(method)} ${annotation}`;
  const before = groupBy(comparison.base.state?.advice ?? [], (each) =>
    keyOf(comparison.survivorOf(comparison.before(each)), each),
  );
  return (comparison.head.state?.advice ?? []).flatMap((method) => {
    const is = method.obstacle && comparison.after(method);
    const namesakes = (is && before.get(keyOf(is, method))) || [];
    // A method whose parameters were edited is still the same, unless it has overloads.
    const earlier = namesakes.length === 1 ? namesakes[0] : namesakes.find((each) => each.method === method.method);
    const was = earlier && !earlier.obstacle && comparison.before(earlier);
    if (!is || !was) return [];
    const isInMethod = method.obstacle !== 'no-advisor' && method.obstacle !== 'pointcut';
    if (!isInMethod && isToldOfBean(was, method, comparison)) return [];
    const subject = `${simpleName(method.class)}#${nameOf(method.method)}`;
    const names = [`${method.class}#${method.method} @${method.annotation}`];
    const group = `${method.annotation} ${method.obstacle}`;
    return {
      kind: 'advice-lost' as const,
      subject,
      names,
      group,
      method,
      is,
      ...(!isInMethod && { suspects: { beans: [is] } }),
    };
  });
}

/** Whether a finding on the wiring already says that the bean lost its proxy, or that the annotation is ignored. */
function isToldOfBean(bean: Bean, { annotation }: MethodAdvice, { beanChanges }: Comparison): boolean {
  return beanChanges.some(
    ({ kind, bean: changed, impact }) =>
      (kind === 'weakened' && changed === bean) ||
      (impact?.kind === 'annotation-ignored' &&
        (impact.feature === `@${annotation}` || impact.beans.some(({ name }) => name === bean.name))),
  );
}

function nameOf(signature: string): string {
  return signature.replace(/\(.*/s, '');
}
