/** Finds the component scans that read library classes. */
import { isWithin } from '../../model/java-names.ts';
import type { Bean } from '../../model/wiring.ts';
import type { ServiceIndex } from '../service.ts';
import { type ComponentScan, componentScans, ownRootPackages, scanCovers } from './component-scans.ts';

/** Its `ms` and `examined` are what replacing the path would spare. */
export interface LibraryScan extends ComponentScan {
  /** The library beans that the scan brings. None when it is covered. */
  scanned: Bean[];
  /** The service's own packages below the path, which must still be scanned. */
  ownPackages: string[];
  /** A wider scan path that finds the same beans. */
  coveredBy?: string;
}

export function libraryScans(service: ServiceIndex): LibraryScan[] {
  const scans = componentScans(service);
  const scanned = service.beans.filter((bean) => bean.origin.how === 'scanned');
  const allOwnPackages = ownRootPackages(service);

  return scans.flatMap((scan): LibraryScan[] => {
    const { basePackage, examined } = scan;
    if (allOwnPackages.some((own) => isWithin(basePackage, own))) return [];
    const coveredBy = scans.find((other) => scanCovers(other, scan))?.basePackage;
    if (coveredBy) return [{ ...scan, scanned: [], ownPackages: [], coveredBy }];

    const ownPackages = allOwnPackages.filter((own) => isWithin(own, basePackage));
    const fromLibraries = Math.max(0, examined - (ownPackages.length > 0 ? service.wiring.ownClasses : 0));
    const brought = scanned.filter(
      ({ origin }) => isWithin(origin.class, basePackage) && !ownPackages.some((own) => isWithin(origin.class, own)),
    );
    const share = examined > 0 ? fromLibraries / examined : 0;
    return [{ ...scan, ms: scan.ms * share, examined: fromLibraries, scanned: brought, ownPackages }];
  });
}
