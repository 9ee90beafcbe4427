/**
 * A measurement without `requests` worked access out from Spring Security's rules, for an anonymous request alone. It
 * ran no filter and no interceptor.
 */
import { annotationsOf } from '../../model/bean-roles.ts';
import type { Comparison } from '../comparison.ts';
import type { RoutePair } from './route-table.ts';

/** Whether a difference between the two answers is one between the builds, and not between the two methods. */
export function meanTheSame({ before, after }: RoutePair, comparison: Comparison): boolean {
  const { base, head } = comparison;
  if (!base.http?.requests === !head.http?.requests) return true;
  const isSameJar = !!base.fingerprint && base.fingerprint.jar === head.fingerprint?.jar;
  const metOwnCode = [before, after].some(({ guard, signedInByService }) => guard !== undefined || signedInByService);
  // It put 1 for every variable, whether or not the mapping took that.
  const hadOtherPath = /\{[^}]*:/.test(after.path);
  if (isSameJar || metOwnCode || hadOtherPath || (before.access === 'open') === (after.access === 'open')) return false;
  if (before.decidedBy !== 'annotation') return true;

  // It believed every annotation on a method that any method security applied to, even one that is not enabled.
  const [was, is] = [comparison.before(before), comparison.after(after)].map(
    (bean) => bean && `${annotationsOf(bean)}`,
  );
  return was !== is || comparison.beanChanges.some(({ bean }) => bean.origin.class.includes('.security.'));
}
