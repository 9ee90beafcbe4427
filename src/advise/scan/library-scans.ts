/** Finds the component scans that read library classes. */

import { isWithin, packageOf } from '../../model/java-names.ts';
import { spanKey } from '../../model/span.ts';
import type { Bean } from '../../model/wiring.ts';
import { isJavaName } from '../java-source.ts';
import type { ServiceIndex } from '../service.ts';

export interface LibraryScan {
  basePackage: string;
  /** The configuration that holds the scan path. */
  asker: Bean;
  /** The time and the classes that replacing the path would spare. */
  ms: number;
  examined: number;
  /** The library beans that only this scan brings. */
  scanned: Bean[];
  /** The service's own packages below the path, which must still be scanned. */
  ownPackages: string[];
  /** A wider scan path that finds the same beans. */
  coveredBy?: string;
}

function outermost(packages: string[]): string[] {
  const distinct = [...new Set(packages)].sort();
  return distinct.filter((name) => !distinct.some((other) => other !== name && isWithin(name, other)));
}

/** Repository, mapper and client scans are left out: `@Import` cannot replace them. */
function componentScans(service: ServiceIndex): Map<string, { asker: Bean; examined: number }> {
  const askerClasses = new Set(service.wiring.scans.map((scan) => scan.askedBy));
  const askers = service.beans.filter((bean) => askerClasses.has(bean.origin.class));
  const scans = new Map<string, { asker: Bean; examined: number }>();
  for (const { kind, name, scan } of service.spans) {
    const asker = kind === 'scan' && askers.find((bean) => bean.origin.class === scan?.askedBy);
    if (asker && scan && isJavaName(name) && !scans.has(name)) scans.set(name, { asker, examined: scan.examined });
  }
  return scans;
}

export function libraryScans(service: ServiceIndex): LibraryScan[] {
  const scans = componentScans(service);
  const scanned = service.beans.filter((bean) => bean.origin.how === 'scanned');
  const ownClasses = scanned.filter((bean) => bean.origin.owner === 'own').map((bean) => bean.origin.class);
  const allOwnPackages = outermost([service.wiring.mainClass, ...ownClasses].map(packageOf));

  return [...scans].flatMap(([basePackage, { asker, examined }]): LibraryScan[] => {
    if (allOwnPackages.some((own) => isWithin(basePackage, own))) return [];
    const ms = service.costs.of(spanKey({ kind: 'scan', name: basePackage, context: '' }));
    const coveredBy = [...scans.keys()].find((other) => other !== basePackage && isWithin(basePackage, other));
    if (coveredBy) return [{ basePackage, asker, ms, examined, scanned: [], ownPackages: [], coveredBy }];

    const ownPackages = allOwnPackages.filter((own) => isWithin(own, basePackage));
    const fromLibraries = Math.max(0, examined - (ownPackages.length > 0 ? service.wiring.ownClasses : 0));
    const brought = scanned.filter(
      ({ origin }) => isWithin(origin.class, basePackage) && !ownPackages.some((own) => isWithin(origin.class, own)),
    );
    const share = examined > 0 ? fromLibraries / examined : 0;
    return [{ basePackage, asker, ms: ms * share, examined: fromLibraries, scanned: brought, ownPackages }];
  });
}
