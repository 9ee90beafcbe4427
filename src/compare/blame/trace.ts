/** Works out why a bean that one build has is missing from the other. */

import { isOwnBean } from '../../model/ownership.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { Edits } from '../edits/index.ts';
import { changesBootLine } from '../edits/jars.ts';
import type { ContextDiff } from '../wiring/match.ts';
import { type Absence, because, jarCause, upgradeOf } from './absence.ts';
import type { Trace } from './cause.ts';
import { checked } from './checked.ts';
import { annotationFor, annotationNamedLike, unscannedCounterpart } from './clues.ts';
import { conditionCause, type FailedCondition } from './trace-condition.ts';

export class Tracer {
  private readonly traces = new Map<Bean, Trace>();

  constructor(
    private readonly diff: ContextDiff,
    private readonly edits: Edits,
  ) {}

  of(bean: Bean): Trace {
    const { base, head } = this.diff;
    const known = this.traces.get(bean);
    if (known) return known;
    const [has, lacks] = head.bean(bean.name) === bean ? [head, base] : [base, head];
    const absence = { bean, has, lacks, added: has === head };
    // Two beans can each be the reason for the other, so this stands as the answer until the real one is known.
    this.traces.set(bean, because(absence, 'unknown', ''));
    const trace = checked(this.follow(absence), bean, this.diff, this.edits);
    this.traces.set(bean, trace);
    return trace;
  }

  /** The outermost link that the other build lacks is the real reason: the inner ones were never looked at. */
  private follow(absence: Absence): Trace {
    const { bean, has, lacks } = absence;
    const traceOf = (other: Bean | undefined): Trace | undefined =>
      other && other !== bean && !this.diff.counterparts.has(other) ? this.of(other) : undefined;
    const byOverride = lacks.overrode(bean) && traceOf(lacks.bean(bean.name));
    if (byOverride) return byOverride;

    const path = has.pathTo(bean);
    const missing = path.findIndex((link) => !lacks.beanFrom(link));
    const at = missing < 0 ? path.length - 1 : missing;
    const link = path[at] ?? bean.origin.class;
    const { jar, ownJar } = (has.beanFrom(link) ?? bean).origin;
    if (jar && !ownJar && !lacks.jars.has(jar) && !isAnnotatedIn(absence, path[at - 1])) return jarCause(absence, jar);
    if (lacks.wiring.exclusions.includes(link)) return because(absence, 'exclusion', link);
    const failure = lacks.failureOf(link);
    if (failure) return conditionCause({ ...absence, source: link, failure, traceOf });
    if (!has.recorded('imports') || !lacks.recorded('imports')) return guess(absence);
    return (at === 0 && rootCause(absence, link, traceOf)) || editCause(absence, path, at);
  }
}

/** A jar that came with a new annotation on the service's class did nothing by itself. */
function isAnnotatedIn({ has, added }: Absence, importer: string | undefined): boolean {
  const bean = importer === undefined ? undefined : has.beanFrom(importer);
  return added && !!bean && isOwnBean(bean) && has.enablesOf(bean.class).length > 0;
}

/** For a class that nothing imports: it is scanned, or listed as an auto-configuration. */
function rootCause(absence: Absence, className: string, traceOf: FailedCondition['traceOf']): Trace | undefined {
  const { bean, has, lacks } = absence;
  const root = has.beanFrom(className) ?? bean;
  if (root.origin.autoConfiguration === className && !isOwnBean(root)) {
    const starter = has.wiring.jars.find(({ name, loaded }) => loaded === 0 && !lacks.jars.has(name));
    const listedByStarter = starter && !changesBootLine(has.wiring, lacks.wiring);
    return (
      upgradeOf(absence, root.origin.jar) ??
      (listedByStarter ? jarCause(absence, starter.name) : because(absence, 'unlisted', className))
    );
  }
  if (root.origin.how !== 'scanned' || !has.recorded('scans') || !lacks.recorded('scans')) return undefined;

  const unscanned = isOwnBean(root) ? unscannedCounterpart(className, has, lacks) : undefined;
  if (unscanned && unscanned !== className) return because(absence, 'unscanned', unscanned);
  const scan = has.scanOf(className);
  // Without the list of a module's classes, one in a module that stays is taken to be there still.
  const mayRemain = lacks.listsClasses() ? lacks.ownClass(className) : lacks.jars.has(root.origin.jar ?? '');
  const wasDeleted = isOwnBean(root) && !unscanned && !mayRemain;
  if (!scan || lacks.scanOf(className) || wasDeleted) return undefined;
  const asker = has.beanFrom(scan.askedBy);
  const byAsker = asker && asker !== root && !isOwnBean(asker) ? traceOf(asker) : undefined;
  return byAsker ?? because(absence, 'scan', scan.package, scan.askedBy);
}

/** The class, method or import is simply not written in the other build. */
function editCause(absence: Absence, path: string[], at: number): Trace {
  const { bean, has, lacks } = absence;
  const edited = has.beanFrom(path[Math.max(0, at - 1)] ?? '') ?? bean;
  const upgrade = upgradeOf(absence, edited.origin.jar);
  if (upgrade) return upgrade;
  const owner = edited.origin.class;
  const imported = path.slice(Math.max(1, at)).find((link) => !link.includes('#') && !link.startsWith(`${owner}$`));
  const enables = has.enablesOf(owner).filter((name) => name === 'Import' || !lacks.enablesOf(owner).includes(name));
  const isFramework = !!edited.origin.jar?.startsWith('spring-');
  // An annotation that both builds have imports other things when its library changes version.
  const byLibrary = upgradeOf(absence, bean.origin.jar);
  const unchanged = has.enablesOf(owner).filter((name) => !enables.includes(name));
  if (byLibrary && imported && annotationNamedLike(imported, unchanged)) return byLibrary;
  if (imported && enables.length > 0 && !isFramework) {
    return because(absence, 'annotation', annotationFor(imported, enables), owner);
  }
  if (byLibrary) return byLibrary;
  if ((isFramework || bean.origin.owner === 'auto-configuration') && !isOwnBean(bean)) return guess(absence);
  // Nobody wrote an inherited @Bean method: it came with its class.
  return because(absence, 'code', bean.origin.declaredIn ? bean.origin.class : sourceOf(bean.origin));
}

/** With no condition to go by, as under Spring AOT, the jars are the only evidence. */
function guess(absence: Absence): Trace {
  const { bean, lacks } = absence;
  if (isOwnBean(bean)) return because(absence, 'code', sourceOf(bean.origin));
  if (bean.jar && !lacks.jars.has(bean.jar)) return jarCause(absence, bean.jar);
  return upgradeOf(absence, bean.origin.jar) ?? because(absence, 'unknown', '');
}
