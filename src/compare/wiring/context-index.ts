import { type Area, isRecorded } from '../../model/areas.ts';
import type { OwnClass } from '../../model/contents.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import { groupBy, indexBy } from '../../model/stats.ts';
import { type Bean, type Condition, type Outcome, sourceOf, type Wiring } from '../../model/wiring.ts';
import { versionsOf } from '../edits/jars.ts';
import { isReadWhole } from '../edits/own.ts';
import { typesOf } from './beans.ts';

type Scan = Wiring['scans'][number];

/** One application context of one build, indexed for the questions that a comparison asks. */
export class ContextIndex {
  readonly beans: Bean[];
  /** The version of each jar. The service's own modules have none, since a release is no upgrade. */
  readonly jars: Map<string, string>;
  private readonly byName: Map<string, Bean>;
  private readonly byOriginClass: Map<string, Bean[]>;
  private readonly conditions: Map<string, Condition>;
  private readonly configurations: Map<string, Wiring['configurations'][number]>;
  private readonly scans: [Scan, RegExp][];
  private ownClasses?: Map<string, OwnClass>;
  private unscanned?: OwnClass[];
  private byType?: Map<string, Bean[]>;
  private byDependency?: Map<string, Bean[]>;
  private bySimpleSource?: Map<string, Condition[]>;
  private jarsInUse?: Set<string | undefined>;

  constructor(
    readonly wiring: Wiring,
    readonly context: string,
    private readonly measurement: Measurement,
    other: Wiring,
  ) {
    const here = <T extends { context: string }>(items: T[]): T[] => items.filter((item) => item.context === context);
    // Ready-made singletons, such as the environment and the banner, belong to the container.
    this.beans = here(wiring.beans).filter(({ origin }) => origin.how !== 'instance' || origin.owner === 'own');
    this.jars = versionsOf(wiring, other);
    for (const { name, own } of wiring.jars) if (own) this.jars.set(name, '');
    this.byName = new Map(this.beans.map((bean) => [bean.name, bean]));
    this.byOriginClass = groupBy(this.beans, (bean) => bean.origin.class);
    this.conditions = new Map(here(wiring.conditions).map((condition) => [condition.source, condition]));
    this.configurations = new Map(here(wiring.configurations).map((entry) => [entry.class, entry]));
    this.scans = wiring.scans.map((scan) => [scan, packagePattern(scan.package)]);
  }

  recorded(area: Area): boolean {
    return isRecorded(area, this.measurement);
  }

  listsClasses(): boolean {
    return isReadWhole(this.measurement);
  }

  ownClass(name: string): OwnClass | undefined {
    this.ownClasses ??= new Map(this.measurement.contents?.classes.map((each) => [each.name, each]));
    return this.ownClasses.get(name);
  }

  /** The annotated own classes that lie outside every scanned package, and are no beans by another way. */
  unscannedClasses(): OwnClass[] {
    const isOutside = ({ name, annotations }: OwnClass): boolean =>
      !!annotations && !this.scanOf(name) && !this.beanFrom(name);
    this.unscanned ??= this.measurement.contents?.classes.filter(isOutside) ?? [];
    return this.unscanned;
  }

  bean(name: string): Bean | undefined {
    return this.byName.get(name);
  }

  /** The bean of the class itself, or else one that the class declares. */
  beanFrom(className: string): Bean | undefined {
    const beans = this.byOriginClass.get(className);
    return beans?.find(({ origin }) => !origin.method) ?? beans?.[0];
  }

  ofType(type: string): Bean[] {
    this.byType ??= indexBy(this.beans, typesOf);
    return this.byType.get(type) ?? [];
  }

  dependentsOf(bean: Bean): Bean[] {
    this.byDependency ??= indexBy(this.beans, ({ dependencies }) => dependencies);
    return this.byDependency.get(bean.name) ?? [];
  }

  /** What had to be applied for the bean to exist, outermost first: importers, its class, its method. */
  pathTo({ origin }: Bean): string[] {
    const path = origin.method ? [sourceOf({ ...origin, class: origin.declaredIn ?? origin.class })] : [];
    if (origin.registeredBy) path.push(origin.class);
    let link: string | undefined = origin.registeredBy ?? origin.class;
    for (; link && !path.includes(link); link = this.configurations.get(link)?.importedBy[0]) path.unshift(link);
    return path;
  }

  outcomesOf(source: string): Outcome[] {
    return this.conditions.get(source)?.outcomes ?? [];
  }

  failureOf(source: string): Outcome | undefined {
    return this.outcomesOf(source).find((outcome) => !outcome.matched);
  }

  /** Whether a condition rejects the bean's class or method, in whatever package a major upgrade has put it. */
  rejectsSameName({ origin }: Bean): boolean {
    this.bySimpleSource ??= groupBy([...this.conditions.values()], (condition) => simpleName(condition.source));
    const sameName = [origin.class, sourceOf(origin)].map((source) => this.bySimpleSource?.get(simpleName(source)));
    return sameName.some((conditions) => conditions?.every(({ matched }) => !matched));
  }

  enablesOf(className: string): string[] {
    return this.configurations.get(className)?.enables ?? [];
  }

  scanOf(className: string): Scan | undefined {
    return this.scans.find(([, pattern]) => pattern.test(className))?.[0];
  }

  overrode(bean: Bean): boolean {
    return this.wiring.overrides.some(
      ({ name, context, loser }) =>
        name === bean.name && context === this.context && sourceOf(loser) === sourceOf(bean.origin),
    );
  }

  /** Whether a bean comes from the jar, or an applied configuration asked for it. */
  uses(jar: string): boolean {
    this.jarsInUse ??= new Set(this.beans.flatMap((bean) => [bean.origin.jar, ...this.jarsBehind(bean)]));
    return this.jarsInUse.has(jar);
  }

  /** The jar of the bean's class, and those that its conditions asked for. */
  jarsBehind(bean: Bean): string[] {
    const asked = this.pathTo(bean).flatMap((source) => this.outcomesOf(source).flatMap(({ jars }) => jars ?? []));
    return bean.jar ? [bean.jar, ...asked] : asked;
  }
}

/** A scan path may hold wildcards: `acme.*.api`, `acme.**`. */
function packagePattern(path: string): RegExp {
  const parts = path.split(/[./]/).filter(Boolean);
  const literal = (part: string): string => part.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '[^.]*');
  return new RegExp(`^${parts.map((part) => (part === '**' ? '(.+\\.)?' : `${literal(part)}\\.`)).join('')}`);
}
