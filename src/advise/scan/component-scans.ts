import { isJavaName, isWithin, packageOf } from '../../model/java-names.ts';
import { spanKey } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import type { ServiceIndex } from '../service.ts';
import { hasAnnotation } from '../side-effects.ts';

/** One path of a `@ComponentScan`. */
export interface ComponentScan {
  basePackage: string;
  /** The configuration that holds the scan path. */
  asker: Bean;
  ms: number;
  examined: number;
}

/** Repository, mapper and client scans are left out: `@Import` cannot replace them. */
export function componentScans(service: ServiceIndex): ComponentScan[] {
  const askerClasses = new Set(service.wiring.scans.map((scan) => scan.askedBy));
  const askers = service.beans.filter((bean) => askerClasses.has(bean.origin.class) && !bean.origin.method);
  const scans = new Map<string, ComponentScan>();
  for (const span of service.spans) {
    const { kind, name, scan } = span;
    const asker = kind === 'scan' && askers.find((bean) => bean.origin.class === scan?.askedBy);
    if (!asker || !scan || !isJavaName(name) || scans.has(name)) continue;
    // A repository scan of the same package has the same key, and its time is not saved.
    const sameKey = service.spans.filter((other) => other.kind === kind && other.name === name);
    const ms = (service.costs.of(spanKey(span)) * span.wall) / (sumOf(sameKey, ({ wall }) => wall) || 1);
    scans.set(name, { basePackage: name, asker, ms, examined: scan.examined });
  }
  return [...scans.values()];
}

/** Whether the scan is known to set nothing but its paths: no filter, name generator or the like. */
export function isPlainScan({ asker }: ComponentScan): boolean {
  return asker.traits?.scanOptions?.length === 0;
}

/** Whether `outer` surely finds all that `inner` finds, in every environment. */
export function scanCovers(outer: ComponentScan, inner: ComponentScan): boolean {
  const runsAlike = outer.asker === inner.asker || !hasAnnotation(outer.asker, 'Conditional');
  const isWider = outer !== inner && isWithin(inner.basePackage, outer.basePackage);
  return isWider && runsAlike && isPlainScan(outer) && isPlainScan(inner);
}

/** The classes under the package that a condition or profile switched off in this boot. */
export function switchedOffIn(service: ServiceIndex, basePackage: string): string[] {
  return service.wiring.conditions
    .filter(({ source, matched }) => !matched && isWithin(source, basePackage) && !source.includes('#'))
    .map(({ source }) => source);
}

export function outermostPackages(packages: string[]): string[] {
  const distinct = [...new Set(packages)].sort();
  return distinct.filter((name) => !distinct.some((other) => other !== name && isWithin(name, other)));
}

/** The scans of packages that are the service's own are narrowed; the others are replaced. */
export function ownRootPackages(service: ServiceIndex): string[] {
  const own = service.beans.filter(({ origin }) => origin.how === 'scanned' && origin.owner === 'own');
  const classes = [service.wiring.mainClass, ...own.map(({ origin }) => origin.class)];
  return outermostPackages(classes.map(packageOf));
}
