import { JAVA } from '../../dialect/syntax.ts';
import type { Advice } from '../../model/advice.ts';
import { isJavaName, simpleSourceName } from '../../model/java-names.ts';
import { counted, listOf, say, type Text, words } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Proposal, SourceEdit, TriableFix } from '../proposal.ts';
import { isEditable, type ServiceIndex } from '../service.ts';
import { hasAnnotation, isController } from '../side-effects.ts';
import { switchedOffIn } from './component-scans.ts';
import { type LibraryScan, libraryScans } from './library-scans.ts';
import { planScan, type ScannedClass, type ScanPlan } from './plan.ts';
import { importReplacement, importsCanReplace, replacementFor, type ScanReplacement } from './replacement.ts';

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

function step({ basePackage, asker, ownPackages, coveredBy }: LibraryScan): Text {
  const where = say`the scan paths of ${simpleSourceName(asker.origin.class)}${asker.origin.jar ? say` (in ${asker.origin.jar})` : []}`;
  // With no path left, the annotation would scan the package of its own class.
  const ifLast = say` If it is the only path of a ${'@ComponentScan'}, remove the annotation.`;
  if (coveredBy)
    return say`Remove ${basePackage} from ${where}: the scan of ${coveredBy} finds the same beans.${ifLast}`;
  if (ownPackages.length > 0) return say`Replace ${basePackage} with ${listOf(ownPackages, Infinity)} in ${where}.`;
  return say`Remove ${basePackage} from ${where}.${ifLast}`;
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
  const inactive = switchedOffIn(service, scan.basePackage).map(simpleSourceName);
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

function adviceFor(
  service: ServiceIndex,
  scan: LibraryScan,
  plan: ScanPlan,
  fix: ScanReplacement,
  keeps = 'the service needs',
): Advice {
  const found = namesOf([...plan.kept, ...plan.dropped]).length;
  const needed = namesOf(plan.kept).length;
  const reads = say`it reads ${counted(scan.examined, 'class', 'classes')}`;
  const outcome = scan.coveredBy
    ? words('a second time')
    : say`to find ${counted(found, 'bean')}${found > 0 ? say`, of which ${words(keeps)} ${needed}` : []}`;
  return {
    id: `replace-scan:${scan.basePackage}`,
    kind: 'replace-scan',
    subject: scan.basePackage,
    savesMs: scan.ms + service.costOf([...new Set(plan.dropped.flatMap((unit) => unit.beans))]),
    hint: false,
    title: say`${words(needed > 0 ? 'Replace' : 'Drop')} the scan of ${scan.basePackage}: ${reads} ${outcome}`,
    details: [step(scan), ...fix.details, ...keptAndDropped(plan), ...cautions(service, scan, plan)],
    snippets: fix.snippets,
  };
}

function importFix(service: ServiceIndex, scan: LibraryScan, plan: ScanPlan): TriableFix {
  const imported = importReplacement(service, scan, plan);
  const { className, snippets } = importReplacement(service, scan, plan, JAVA);
  const edits: SourceEdit[] = [
    { type: 'scan-path', className: scan.asker.origin.class, remove: scan.basePackage, add: scan.ownPackages },
    ...snippets.map(({ code }) => ({ type: 'add-class' as const, className, code })),
  ];
  return { advice: adviceFor(service, scan, plan, imported, 'this keeps'), edits, drops: namesOf(plan.dropped) };
}

/** `tune` may lose no route and no setting, so it keeps more than the service needs, and failing that, everything. */
const KEPT_IN_TRIALS: ((bean: Bean) => Text | undefined)[] = [
  (bean) => {
    if (isController(bean)) return say`${bean.name} serves requests`;
    return hasAnnotation(bean, 'ConfigurationProperties') ? say`${bean.name} reads settings` : undefined;
  },
  (bean) => say`${bean.name} may be looked up by name or type`,
];

function proposalFor(service: ServiceIndex, scan: LibraryScan): Proposal[] {
  if (scan.examined < MIN_CLASSES || !scan.scanned.every((bean) => isJavaName(bean.origin.class))) return [];
  const plan = planScan(service, scan.scanned);
  if (scan.examined < plan.kept.length * MIN_CLASSES_PER_KEPT || !importsCanReplace(scan, plan)) return [];
  const advice = adviceFor(service, scan, plan, replacementFor(service, scan, plan));
  if (!service.costs.isWorthSaving(advice.savesMs, scan.examined >= MANY_CLASSES ? 0 : FLOOR_MS)) return [];
  if (!isEditable(scan.asker)) return [{ advice, fixes: [] }];

  const fixes = KEPT_IN_TRIALS.map((alsoKeep) => importFix(service, scan, planScan(service, scan.scanned, alsoKeep)));
  return [{ advice, fixes: fixes.slice(0, fixes[0]?.drops.length === 0 ? 1 : undefined) }];
}

/** One piece of advice for each scan path that reads many library classes to find few beans. */
export function adviseOnScans(service: ServiceIndex): Proposal[] {
  return libraryScans(service).flatMap((scan) => proposalFor(service, scan));
}
