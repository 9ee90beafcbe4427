import { estimateBoot } from '../compare/timing/estimated-boot.ts';
import { Dialect } from '../dialect/index.ts';
import type { Boot, Environment, Measurement } from '../model/measurement.ts';
import { type Span, type SpanKind, spanKey } from '../model/span.ts';
import { indexBy, sumOf } from '../model/stats.ts';
import type { Bean, Wiring } from '../model/wiring.ts';
import { Costs } from './costs.ts';

/** Whether the bean is declared in the service or in one of its own modules. */
export function isEditable({ origin }: Bean): boolean {
  return origin.owner === 'own' || origin.ownJar === true;
}

/** The service's own application context, indexed for the questions that advice asks. */
export class ServiceIndex {
  readonly beans: Bean[];
  readonly spans: Span[];
  readonly costs: Costs;
  readonly dialect: Dialect;
  readonly environment: Environment;
  private readonly byName = new Map<string, Bean>();
  private byType?: Map<string, Bean[]>;
  private users?: Map<string, Bean[]>;

  constructor(
    measurement: Measurement,
    readonly wiring: Wiring,
    estimate: Boot | undefined = estimateBoot(measurement),
  ) {
    this.beans = wiring.beans.filter((bean) => bean.context === '');
    this.spans = estimate?.spans.filter((span) => span.context === '') ?? [];
    this.environment = measurement.environment;
    this.dialect = new Dialect(measurement);
    this.costs = new Costs(estimate);
    for (const bean of this.beans) this.byName.set(bean.name, bean);
  }

  ofType(type: string): Bean[] {
    this.byType ??= indexBy(this.beans, (bean) => new Set([bean.class, ...bean.types]));
    return this.byType.get(type) ?? [];
  }

  /** What the boot injected into the bean. */
  injectedInto(bean: Bean): Bean[] {
    return bean.dependencies.flatMap((name) => this.byName.get(name) ?? []);
  }

  /** As `injectedInto`, plus what its code may ask for later: it may be lazy, or hold a provider. */
  needsOf(bean: Bean): Bean[] {
    const wanted = (bean.traits?.wants ?? []).flatMap((type) => this.ofType(type));
    const named = (bean.traits?.qualifiers ?? []).flatMap((name) => this.byName.get(name) ?? []);
    return [...new Set([...this.injectedInto(bean), ...wanted, ...named])].filter((other) => other !== bean);
  }

  /** The reverse of `needsOf`, child contexts included. */
  usersOf(bean: Bean): Bean[] {
    this.users ??= indexBy(this.wiring.beans, (user) => this.needsOf(user).map(({ name }) => name));
    return this.users.get(bean.name) ?? [];
  }

  /** The startup time that the beans take themselves, without their dependencies. */
  costOf(beans: Bean[]): number {
    const of = (kind: SpanKind, { name, context }: Bean): number => this.costs.of(spanKey({ kind, name, context }));
    return sumOf(beans, (bean) => of('bean', bean) + of('product', bean));
  }
}
