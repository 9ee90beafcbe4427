import type { Advice } from '../../model/advice.ts';
import { isWithin, packageOf, simpleSourceName } from '../../model/java-names.ts';
import { counted, listOf, say, type Text, words } from '../../model/text.ts';
import { isJavaName } from '../java-source.ts';
import type { ServiceIndex } from '../service.ts';
import { hasAnnotation, isController } from '../side-effects.ts';
import { type LibraryScan, libraryScans } from './library-scans.ts';
import { planScan, type ScannedClass, type ScanPlan } from './plan.ts';
import { importForm, importFormClass, starterForm } from './snippets.ts';

const FLOOR_MS = 100;
/** So many are worth sparing even where this machine reads them in less than the floor. */
const MANY_CLASSES = 1000;
/** Below this, a scan's time is the scanner warming up, which the next scan would pay instead. */
const MIN_CLASSES = 200;
/** A list of imports only beats a scan when most of what the scan reads is of no use. */
const MIN_CLASSES_PER_KEPT = 5;
const SHOWN = 20;

const namesOf = (units: ScannedClass[]): string[] => [
  ...new Set(units.flatMap((unit) => unit.beans.map((bean) => bean.name))),
];

/** A library under the service's own domain, such as `com.acme`, is taken to be the team's. */
function looksOwned(scan: LibraryScan, mainClass: string): boolean {
  const [first = '', second] = mainClass.split('.');
  return isWithin(scan.basePackage, first.length <= 3 && second ? `${first}.${second}` : first);
}

function step({ basePackage, asker, ownPackages, coveredBy }: LibraryScan): Text {
  const where = say`the scan paths of ${simpleSourceName(asker.origin.class)}${asker.origin.jar ? say` (in ${asker.origin.jar})` : []}`;
  if (coveredBy) return say`Remove ${basePackage} from ${where}: the scan of ${coveredBy} finds the same beans.`;
  if (ownPackages.length > 0) return say`Replace ${basePackage} with ${listOf(ownPackages, Infinity)} in ${where}.`;
  return say`Remove ${basePackage} from ${where}.`;
}

function replacement(service: ServiceIndex, scan: LibraryScan, plan: ScanPlan): Pick<Advice, 'details' | 'snippets'> {
  if (plan.kept.length === 0) return { details: [], snippets: [] };
  const { mainClass, bootVersion } = service.wiring;
  const className = importFormClass(scan.basePackage, packageOf(mainClass));
  const pasted = importForm(className, plan);
  const add = say`add ${simpleSourceName(className)} to the service (the import form; ${'@Import'} it if its package is not scanned)`;

  // One auto-configuration cannot stand for several jars.
  const [jar, ...otherJars] = new Set(plan.kept.map((unit) => unit.scanned.origin.jar));
  if (!jar || otherJars.length > 0 || scan.ownPackages.length > 0) {
    return { details: [say`Then ${add}.`], snippets: pasted };
  }
  const starter = starterForm(scan.basePackage, plan, bootVersion);
  const publish = say`add the starter form to that library, so that no service has to scan it`;
  return looksOwned(scan, mainClass)
    ? {
        details: [say`${jar} looks like your own: ${publish}. Failing that, ${add}.`],
        snippets: [...starter, ...pasted],
      }
    : { details: [say`Then ${add}. If your team owns ${jar}, ${publish}.`], snippets: [...pasted, ...starter] };
}

function keptAndDropped({ kept, dropped }: ScanPlan): Text[] {
  const controllers = dropped.filter((unit) => isController(unit.scanned));
  const others = dropped.filter((unit) => !isController(unit.scanned));
  const lines = kept.slice(0, SHOWN).map((unit) => say`Kept: ${unit.reason}.`);
  if (kept.length > SHOWN) lines.push(say`Kept: ${counted(kept.length - SHOWN, 'more class', 'more classes')}.`);
  if (controllers.length > 0) {
    lines.push(say`Dropped, with the endpoints they serve: ${listOf(namesOf(controllers), Infinity)}.`);
  }
  if (others.length > 0) lines.push(say`Dropped, as nothing kept asks for them: ${listOf(namesOf(others), Infinity)}.`);
  return lines;
}

function cautions(service: ServiceIndex, scan: LibraryScan, plan: ScanPlan): Text[] {
  if (scan.coveredBy) return [];
  const rescanning = plan.kept.filter((unit) => hasAnnotation(unit.scanned, 'ComponentScan'));
  const inactive = service.wiring.conditions
    .filter(({ source, matched }) => !matched && isWithin(source, scan.basePackage) && !source.includes('#'))
    .map(({ source }) => simpleSourceName(source));
  const lines = [
    say`A boot cannot show look-ups by name or type (${'getBean'}, SpEL), lazy use after startup, or the beans of other profiles. An imported class's bean is named after its full class name.`,
  ];
  if (inactive.length > 0) {
    lines.push(
      say`Switched off in this boot, so import them too if another environment uses them: ${listOf(inactive, SHOWN)}.`,
    );
  }
  if (rescanning.length > 0) {
    const classes = rescanning.map((unit) => simpleSourceName(unit.scanned.origin.class));
    lines.push(
      say`The ${'@ComponentScan'} on ${listOf(classes)} still runs, and spoils the saving if it reads the same classes.`,
    );
  }
  return lines;
}

function adviceFor(service: ServiceIndex, scan: LibraryScan): Advice[] {
  if (scan.examined < MIN_CLASSES || !scan.scanned.every((bean) => isJavaName(bean.origin.class))) return [];
  const plan = planScan(service, scan.scanned);
  const savesMs = scan.ms + service.costOf([...new Set(plan.dropped.flatMap((unit) => unit.beans))]);
  if (scan.examined < plan.kept.length * MIN_CLASSES_PER_KEPT) return [];
  if (!service.costs.isWorthSaving(savesMs, scan.examined >= MANY_CLASSES ? 0 : FLOOR_MS)) return [];

  const found = namesOf([...plan.kept, ...plan.dropped]).length;
  const needed = namesOf(plan.kept).length;
  const reads = say`it reads ${counted(scan.examined, 'class', 'classes')}`;
  const outcome = scan.coveredBy
    ? words('a second time')
    : say`to find ${counted(found, 'bean')}${found > 0 ? say`, of which the service needs ${needed}` : []}`;
  const { details, snippets } = replacement(service, scan, plan);
  return [
    {
      id: `replace-scan:${scan.basePackage}`,
      kind: 'replace-scan',
      subject: scan.basePackage,
      savesMs,
      hint: false,
      title: say`${words(needed > 0 ? 'Replace' : 'Drop')} the scan of ${scan.basePackage}: ${reads} ${outcome}`,
      details: [step(scan), ...details, ...keptAndDropped(plan), ...cautions(service, scan, plan)],
      snippets,
    },
  ];
}

/** One piece of advice for each scan path that reads many library classes to find few beans. */
export function adviseOnScans(service: ServiceIndex): Advice[] {
  return libraryScans(service).flatMap((scan) => adviceFor(service, scan));
}
