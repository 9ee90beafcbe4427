/** Works out why a bean that one build has is missing from the other. */

import { isOwnBean, isOwnJar } from '../../model/ownership.ts';
import { type Bean, type Outcome, sourceOf } from '../../model/wiring.ts';
import { BOOT, type Cause, type Trace } from './cause.ts';
import {
  annotationFor,
  annotationNamedLike,
  annotationThatBlocks,
  jarAskedOnlyIn,
  jarThatLostClass,
  unscannedCounterpart,
} from './clues.ts';
import type { ContextIndex } from './context-index.ts';
import { changesBootLine, isFrameworkJar } from './jars.ts';
import type { ContextDiff } from './match.ts';

/** A bean that only one build has: `has` holds it, and `lacks` does not. Either can be the base. */
interface Absence {
  bean: Bean;
  has: ContextIndex;
  lacks: ContextIndex;
}

export class Tracer {
  private readonly traces = new Map<Bean, Trace>();

  constructor(private readonly diff: ContextDiff) {}

  of(bean: Bean): Trace {
    const { base, head } = this.diff;
    const known = this.traces.get(bean);
    if (known) return known;
    const [has, lacks] = head.bean(bean.name) === bean ? [head, base] : [base, head];
    const absence = { bean, has, lacks };
    // Two beans can each be the reason for the other, so this stands as the answer until the real one is known.
    this.traces.set(bean, this.because(absence, 'unknown', ''));
    const trace = this.follow(absence);
    this.traces.set(bean, trace);
    return trace;
  }

  private because({ has }: Absence, kind: Cause['kind'], name: string, owner?: string): Trace {
    return { cause: { kind, name, owner, added: has === this.diff.head } };
  }

  /** The outermost link that the other build lacks is the real reason: the inner ones were never looked at. */
  private follow(absence: Absence): Trace {
    const { bean, has, lacks } = absence;
    const winner = lacks.overrode(bean) ? lacks.bean(bean.name) : undefined;
    if (winner && !this.diff.counterparts.has(winner)) return this.of(winner);

    const path = has.pathTo(bean);
    const missing = path.findIndex((link) => !lacks.beanFrom(link));
    const at = missing < 0 ? path.length - 1 : missing;
    const link = path[at] ?? bean.origin.class;
    const { jar, ownJar } = (has.beanFrom(link) ?? bean).origin;
    if (jar && !ownJar && !lacks.jars.has(jar) && !this.isAnnotatedIn(absence, path[at - 1]))
      return this.jarCause(absence, jar);
    if (lacks.wiring.exclusions.includes(link)) return this.because(absence, 'exclusion', link);
    const failure = lacks.failureOf(link);
    if (failure) return this.conditionCause(absence, link, failure);
    if (!has.recorded('imports') || !lacks.recorded('imports')) return this.guess(absence);
    return (at === 0 && this.rootCause(absence, link)) || this.editCause(absence, path, at);
  }

  /** A jar that came with a new annotation on the service's class did nothing by itself. */
  private isAnnotatedIn({ has }: Absence, importer: string | undefined): boolean {
    const bean = importer === undefined ? undefined : has.beanFrom(importer);
    return has === this.diff.head && !!bean && isOwnBean(bean) && has.enablesOf(bean.class).length > 0;
  }

  private jarCause(absence: Absence, jar: string): Trace {
    if (isOwnJar(absence.has.wiring, jar)) return this.because(absence, 'code', jar);
    const isBootModule = isFrameworkJar(jar) && changesBootLine(absence.has.wiring, absence.lacks.wiring);
    return isBootModule ? this.because(absence, 'upgrade', BOOT) : this.because(absence, 'jar', jar);
  }

  /** Undefined for the service's own code and modules, and for a jar that kept its version. */
  private upgradeOf(absence: Absence, jar: string | undefined): Trace | undefined {
    const { has, lacks } = absence;
    if (!jar || isOwnJar(has.wiring, jar) || has.jars.get(jar) === lacks.jars.get(jar)) return undefined;
    const withBoot = jar.startsWith('spring-') && has.wiring.bootVersion !== lacks.wiring.bootVersion;
    return this.because(absence, 'upgrade', withBoot ? BOOT : jar);
  }

  private conditionCause(absence: Absence, source: string, failure: Outcome): Trace {
    const { bean, has, lacks } = absence;
    const changed = (beans: (Bean | undefined)[]): Bean | undefined =>
      beans.find((other) => other && other !== bean && !this.diff.counterparts.has(other));

    const blocker = changed((failure.blockers ?? []).map((name) => lacks.bean(name)));
    if (blocker) return { ...this.of(blocker), backOff: { source, blocker } };

    const byUpgrade = this.upgradedCondition(absence, source, failure);
    if (byUpgrade) return byUpgrade;

    const passed = has.outcomesOf(source);
    const jar = failure.missingClasses && jarAskedOnlyIn(has, lacks, source);
    if (jar) return this.jarCause(absence, jar);
    const unwanted = failure.jars?.find((name) => !has.jars.has(name));
    if (unwanted) {
      const unwantedJar = { source, properties: (failure.anyOf && failure.properties) || [] };
      return { ...this.jarCause({ bean, has: lacks, lacks: has }, unwanted), unwantedJar };
    }

    // A second candidate breaks @ConditionalOnSingleCandidate just as a missing one does.
    const needs = [failure, ...passed].flatMap((it) => (it.condition === failure.condition && it.needs) || []);
    const needed = changed([has, lacks].flatMap((side) => needs.flatMap((it) => [side.bean(it), ...side.ofType(it)])));
    if (needed) return { cause: this.of(needed).cause, indirect: true };

    if (bean.jar && !lacks.jars.has(bean.jar)) return this.jarCause(absence, bean.jar);

    const { profiles } = has.wiring;
    if (failure.condition === 'Profile' && `${profiles}` !== `${lacks.wiring.profiles}`) {
      return this.because(absence, 'profile', '');
    }
    const isNewCondition = !passed.some(({ condition }) => condition === failure.condition);
    const upgrade = this.upgradeOf(absence, bean.origin.jar);
    if (upgrade && (isNewCondition || !failure.properties || changesBootLine(has.wiring, lacks.wiring))) return upgrade;
    if (failure.properties) return this.because(absence, 'property', failure.properties.join(', '));
    return this.because(absence, 'condition', failure.condition, source);
  }

  /** The service is as it was, but a new version has moved a class or has begun to back off for an annotation. */
  private upgradedCondition(absence: Absence, source: string, failure: Outcome): Trace | undefined {
    const { bean, has, lacks } = absence;
    const upgrade = this.upgradeOf(absence, bean.origin.jar);
    const [name] = failure.missingClasses ?? [];
    const byLibrary = name && this.upgradeOf(absence, jarThatLostClass(name, source, has, lacks, !!upgrade));
    if (byLibrary) return { ...byLibrary, missingClass: { source, name } };
    for (const blocker of (failure.blockers ?? []).flatMap((each) => lacks.bean(each) ?? [])) {
      const blockingAnnotation = annotationThatBlocks(blocker, source, failure, lacks);
      if (upgrade && blockingAnnotation) return { ...upgrade, backOff: { source, blocker }, blockingAnnotation };
    }
    return undefined;
  }

  /** For a class that nothing imports: it is scanned, or listed as an auto-configuration. */
  private rootCause(absence: Absence, className: string): Trace | undefined {
    const { bean, has, lacks } = absence;
    const root = has.beanFrom(className) ?? bean;
    if (root.origin.autoConfiguration === className && !isOwnBean(root)) {
      const starter = has.wiring.jars.find(({ name, loaded }) => loaded === 0 && !lacks.jars.has(name));
      const listedByStarter = starter && !changesBootLine(has.wiring, lacks.wiring);
      return (
        this.upgradeOf(absence, root.origin.jar) ??
        (listedByStarter ? this.jarCause(absence, starter.name) : this.because(absence, 'unlisted', className))
      );
    }
    if (root.origin.how !== 'scanned' || !has.recorded('scans') || !lacks.recorded('scans')) return undefined;

    const unscanned = isOwnBean(root) ? unscannedCounterpart(className, has, lacks) : undefined;
    if (unscanned && unscanned !== className) return this.because(absence, 'unscanned', unscanned);
    const scan = has.scanOf(className);
    // Only the classes beside the main class are listed, so a class of a module that stays is taken to be there still.
    const wasDeleted = isOwnBean(root) && !unscanned && !lacks.jars.has(root.origin.jar ?? '');
    if (!scan || lacks.scanOf(className) || wasDeleted) return undefined;
    const asker = has.beanFrom(scan.askedBy);
    if (asker && asker !== root && !isOwnBean(asker) && !this.diff.counterparts.has(asker)) return this.of(asker);
    return this.because(absence, 'scan', scan.package, scan.askedBy);
  }

  /** The class, method or import is simply not written in the other build. */
  private editCause(absence: Absence, path: string[], at: number): Trace {
    const { bean, has, lacks } = absence;
    const edited = has.beanFrom(path[Math.max(0, at - 1)] ?? '') ?? bean;
    const upgrade = this.upgradeOf(absence, edited.origin.jar);
    if (upgrade) return upgrade;
    const owner = edited.origin.class;
    const imported = path.slice(Math.max(1, at)).find((link) => !link.includes('#') && !link.startsWith(`${owner}$`));
    const enables = has.enablesOf(owner).filter((name) => name === 'Import' || !lacks.enablesOf(owner).includes(name));
    const isFramework = !!edited.origin.jar?.startsWith('spring-');
    // An annotation that both builds have imports other things when its library changes version.
    const byLibrary = this.upgradeOf(absence, bean.origin.jar);
    const unchanged = has.enablesOf(owner).filter((name) => !enables.includes(name));
    if (byLibrary && imported && annotationNamedLike(imported, unchanged)) return byLibrary;
    if (imported && enables.length > 0 && !isFramework) {
      return this.because(absence, 'annotation', annotationFor(imported, enables), owner);
    }
    if (byLibrary) return byLibrary;
    if ((isFramework || bean.origin.owner === 'auto-configuration') && !isOwnBean(bean)) return this.guess(absence);
    // Nobody wrote an inherited @Bean method: it came with its class.
    return this.because(absence, 'code', bean.origin.declaredIn ? bean.origin.class : sourceOf(bean.origin));
  }

  /** With no condition to go by, as under Spring AOT, the jars are the only evidence. */
  private guess(absence: Absence): Trace {
    const { bean, lacks } = absence;
    if (isOwnBean(bean)) return this.because(absence, 'code', sourceOf(bean.origin));
    if (bean.jar && !lacks.jars.has(bean.jar)) return this.jarCause(absence, bean.jar);
    return this.upgradeOf(absence, bean.origin.jar) ?? this.because(absence, 'unknown', '');
  }
}
