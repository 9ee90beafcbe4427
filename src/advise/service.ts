import type { Measurement } from '../model/measurement.ts';
import { type Span, spanKey } from '../model/span.ts';
import { sumOf } from '../model/stats.ts';
import type { Bean, Wiring } from '../model/wiring.ts';
import { Costs } from './costs.ts';

function addTo<Value>(index: Map<string, Value[]>, key: string, value: Value): void {
  const values = index.get(key);
  if (values) values.push(value);
  else index.set(key, [value]);
}

/** The service's own application context, indexed for the questions that advice asks. */
export class Service {
  readonly beans: Bean[];
  readonly spans: Span[];
  readonly costs: Costs;
  private readonly byName = new Map<string, Bean>();
  private readonly byType = new Map<string, Bean[]>();
  private readonly users = new Map<string, Bean[]>();

  constructor(
    measurement: Measurement,
    readonly wiring: Wiring,
  ) {
    this.beans = wiring.beans.filter((bean) => bean.context === '');
    this.spans = measurement.boots[0]?.spans.filter((span) => span.context === '') ?? [];
    this.costs = new Costs(measurement);
    for (const bean of this.beans) {
      this.byName.set(bean.name, bean);
      for (const type of new Set([bean.class, ...bean.types])) addTo(this.byType, type, bean);
    }
    for (const bean of wiring.beans) {
      for (const needed of this.needsOf(bean)) addTo(this.users, needed.name, bean);
    }
  }

  ofType(type: string): Bean[] {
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
    return this.users.get(bean.name) ?? [];
  }

  /** The startup time that the beans take themselves, without their dependencies. */
  costOf(beans: Bean[]): number {
    const keys = beans.flatMap((bean) => (['bean', 'product'] as const).map((kind) => spanKey({ ...bean, kind })));
    return sumOf(keys, (key) => this.costs.of(key));
  }
}
