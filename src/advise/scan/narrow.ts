/** Advice on a scan of the service's own packages that reads many classes, usually generated ones, to find few beans. */
import { JAVA } from '../../dialect/syntax.ts';
import type { Advice } from '../../model/advice.ts';
import { isJavaName, isWithin, simpleSourceName } from '../../model/java-names.ts';
import { counted, listOf, say, type Text } from '../../model/text.ts';
import type { Proposal, SourceEdit } from '../proposal.ts';
import { isEditable, type ServiceIndex } from '../service.ts';
import { hasAnnotation } from '../side-effects.ts';
import { type ComponentScan, componentScans, isPlainScan, ownRootPackages } from './component-scans.ts';
import { type NarrowScanPlan, planNarrowScan } from './narrow-plan.ts';
import { narrowScanClass } from './snippets.ts';

/** A list of packages has to be kept up, which only pays when it spares many classes, and most of those that are read. */
const MIN_SPARED = 1000;
const MIN_SPARED_SHARE = 0.7;

/** Entity and repository scans reuse what the component scan has read, and would then read it themselves. */
function isReadAgain(service: ServiceIndex, { basePackage, asker }: ComponentScan): boolean {
  return service.spans.some(
    ({ name, scan }) => scan && scan.askedBy !== asker.origin.class && isWithin(basePackage, name),
  );
}

function cautions(scan: ComponentScan, plan: NarrowScanPlan, readAgain: boolean): Text[] {
  return [
    say`A component in any other package would not be found, so add its package when you create one.`,
    !plan.isExact && say`This assumes that the packages which hold components are small.`,
    readAgain &&
      say`A repository or entity scan reads ${scan.basePackage} too. Give it its own packages, or little is saved.`,
    !isPlainScan(scan) &&
      say`If the scan has filters or other attributes, repeat them on each new ${'@ComponentScan'}.`,
  ].filter((line) => line !== false);
}

function proposalFor(service: ServiceIndex, scan: ComponentScan): Proposal[] {
  const { basePackage, asker, examined } = scan;
  const plan = planNarrowScan(service, scan);
  const savesMs = (scan.ms * plan.spared) / examined;
  if (plan.spared < Math.max(MIN_SPARED, examined * MIN_SPARED_SHARE) || !service.costs.isWorthSaving(savesMs, 0)) {
    return [];
  }
  if (!isEditable(asker) || !plan.components.every(isJavaName)) return [];

  const isBoots = hasAnnotation(asker, 'SpringBootApplication');
  const [added, tried] = [service.dialect.syntaxOf(asker.origin.class), JAVA].map((syntax) =>
    plan.flat.length + plan.single.length > 0 ? narrowScanClass(basePackage, plan, isBoots, syntax) : undefined,
  );
  const paths = [...plan.deep, ...(added ? [added.packageName] : [])];
  const attribute = isBoots ? 'scanBasePackages' : 'basePackages';
  const found = service.beans.filter(({ origin }) => origin.how === 'scanned' && isWithin(origin.class, basePackage));
  const readAgain = isReadAgain(service, scan);
  const advice: Advice = {
    id: `narrow-scan:${basePackage}`,
    kind: 'narrow-scan',
    subject: basePackage,
    savesMs,
    hint: !plan.isExact || readAgain || !isPlainScan(scan),
    title: say`Narrow the scan of ${basePackage}: it reads ${counted(examined, 'class', 'classes')} to find ${counted(found.length, 'bean')}`,
    details: [
      say`Scan ${listOf(paths, Infinity)} in place of ${basePackage}, with the ${attribute} of ${simpleSourceName(asker.origin.class)}. An exclude filter saves nothing, as Spring reads a class before it filters it.`,
      ...(added ? [say`Then add ${simpleSourceName(added.className)}, which finds the remaining components.`] : []),
      ...cautions(scan, plan, readAgain),
    ],
    snippets: added ? [added.snippet] : [],
  };
  const edits: SourceEdit[] = [{ type: 'scan-path', className: asker.origin.class, remove: basePackage, add: paths }];
  if (tried) edits.push({ type: 'add-class', className: tried.className, code: tried.snippet.code });
  return [{ advice, fixes: [{ advice, edits, drops: [] }] }];
}

export function adviseOnOwnScans(service: ServiceIndex): Proposal[] {
  const roots = ownRootPackages(service);
  const scans = componentScans(service);
  const isInsideAnother = (scan: ComponentScan): boolean =>
    scans.some((other) => other !== scan && isWithin(scan.basePackage, other.basePackage));
  return scans
    .filter((scan) => roots.some((root) => isWithin(scan.basePackage, root)) && !isInsideAnother(scan))
    .flatMap((scan) => proposalFor(service, scan));
}
