/** Decides how to scan the service's own packages without reading their generated classes. */
import { isWithin, packageOf } from '../../model/java-names.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import type { ServiceIndex } from '../service.ts';
import { type ComponentScan, outermostPackages, switchedOffIn } from './component-scans.ts';

/** A package, or a tree of them, with this many classes and hardly a component is worth leaving out. */
const BULK_CLASSES = 200;
const CLASSES_PER_COMPONENT = 10;

export interface NarrowScanPlan {
  /** The components that the scan finds, in any profile. */
  components: string[];
  /** Packages to scan as usual, with their subpackages. */
  deep: string[];
  /** Packages to scan without their subpackages. */
  flat: string[];
  /** Components to scan one class file at a time, since they lie among the generated classes. */
  single: string[];
  /** The classes that would no longer be read. */
  spared: number;
  /** False when the size of a package is unknown, so that `spared` is an upper bound. */
  isExact: boolean;
}

export function planNarrowScan(service: ServiceIndex, { basePackage, examined }: ComponentScan): NarrowScanPlan {
  const { mainClass, ownPackages = [] } = service.wiring;
  const scanned = service.beans.filter(({ origin }) => origin.how === 'scanned').map(({ origin }) => origin.class);
  // The main class's package stays scanned, since that is where other advice adds its classes.
  const components = [...new Set([mainClass, ...scanned, ...switchedOffIn(service, basePackage)])].filter((name) =>
    isWithin(name, basePackage),
  );
  const byPackage = groupBy(components, packageOf);
  const sizes = new Map(ownPackages.map(({ name, classes }) => [name, classes]));
  const sizeOf = (name: string): number => sizes.get(name) ?? byPackage.get(name)?.length ?? 0;
  const treeSizeOf = (root: string): number =>
    sumOf([...new Set([...sizes.keys(), ...byPackage.keys()])], (name) => (isWithin(name, root) ? sizeOf(name) : 0));
  const isBulk = (size: number, held: number): boolean => size >= BULK_CLASSES && size >= held * CLASSES_PER_COMPONENT;

  // Sizes are recorded for the main jar only. What is not counted may lie under any package.
  const isExact = examined - treeSizeOf(basePackage) < BULK_CLASSES;
  const packages = [...byPackage.keys()].sort();
  const componentsUnder = (root: string): number => components.filter((name) => isWithin(name, root)).length;
  const isLean = (name: string): boolean => name !== basePackage && !isBulk(treeSizeOf(name), componentsUnder(name));
  const deep = isExact ? outermostPackages(packages.filter(isLean)) : [];
  const rest = packages.filter((name) => !deep.some((root) => isWithin(name, root)));
  const flat = rest.filter((name) => !isBulk(sizeOf(name), byPackage.get(name)?.length ?? 0));
  const single = rest
    .flatMap((name) => (flat.includes(name) ? [] : (byPackage.get(name) ?? [])))
    .filter((name) => name !== mainClass);
  const spared = examined - sumOf(deep, treeSizeOf) - sumOf(flat, sizeOf) - single.length;
  return { components, deep, flat, single, spared, isExact };
}
