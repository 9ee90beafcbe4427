/** Chooses what takes the place of a library's scan: a class in the service, or a starter in the library. */
import type { Advice } from '../../model/advice.ts';
import { isWithin, packageOf, simpleSourceName } from '../../model/java-names.ts';
import { say } from '../../model/text.ts';
import type { ServiceIndex } from '../service.ts';
import type { LibraryScan } from './library-scans.ts';
import type { ScanPlan } from './plan.ts';
import { importForm, importFormClass, starterForm } from './snippets.ts';

export type ScanReplacement = Pick<Advice, 'details' | 'snippets'>;

/** Attributes of `@ComponentScan` that change the beans which it finds. An imported class would lose their effect. */
const CHANGES_BEANS = ['nameGenerator', 'lazyInit', 'scopedProxy', 'scopeResolver'];

export function importsCanReplace({ asker }: LibraryScan, { kept }: ScanPlan): boolean {
  const options = asker.traits?.scanOptions ?? [];
  if (kept.length > 0 && options.some((option) => CHANGES_BEANS.includes(option))) return false;
  // A bean that keeps its name is scanned by itself, and without the filter its class may be no component.
  return !(options.includes('includeFilters') && kept.some((each) => each.nameMatters));
}

/** A library under the service's own domain, such as `com.acme`, is taken to be the team's. */
function looksOwned(scan: LibraryScan, mainClass: string): boolean {
  const [first = '', second] = mainClass.split('.');
  return isWithin(scan.basePackage, first.length <= 3 && second ? `${first}.${second}` : first);
}

function addClass(className: string): Advice['title'] {
  return say`add ${simpleSourceName(className)} to the service (the import form; ${'@Import'} it if its package is not scanned)`;
}

export function importReplacement(
  service: ServiceIndex,
  scan: LibraryScan,
  plan: ScanPlan,
  syntax = service.dialect.syntaxOf(),
): ScanReplacement & { className: string } {
  const className = importFormClass(scan.basePackage, packageOf(service.wiring.mainClass));
  if (plan.kept.length === 0) return { className, details: [], snippets: [] };
  return { className, details: [say`Then ${addClass(className)}.`], snippets: importForm(className, plan, syntax) };
}

export function replacementFor(service: ServiceIndex, scan: LibraryScan, plan: ScanPlan): ScanReplacement {
  const imported = importReplacement(service, scan, plan);
  // One auto-configuration cannot stand for several jars.
  const [jar, ...otherJars] = new Set(plan.kept.map((unit) => unit.scanned.origin.jar));
  if (!jar || otherJars.length > 0 || scan.ownPackages.length > 0) return imported;

  const { mainClass, bootVersion } = service.wiring;
  const ofLibrary = service.dialect.syntaxOf(plan.kept[0]?.scanned.origin.class);
  const starter = starterForm(scan.basePackage, plan, bootVersion, ofLibrary);
  const add = addClass(imported.className);
  const publish = say`add the starter form to that library, so that no service has to scan it`;
  return looksOwned(scan, mainClass)
    ? {
        details: [say`${jar} looks like your own: ${publish}. Failing that, ${add}.`],
        snippets: [...starter, ...imported.snippets],
      }
    : {
        details: [say`Then ${add}. If your team owns ${jar}, ${publish}.`],
        snippets: [...imported.snippets, ...starter],
      };
}
