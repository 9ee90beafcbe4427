import { Dialect } from '../dialect/index.ts';
import { type Area, isRecorded } from '../model/areas.ts';
import type { Measurement } from '../model/measurement.ts';
import { indexBy } from '../model/stats.ts';
import type { Bean } from '../model/wiring.ts';
import { type BeanGroup, type BeanGroups, groupBeanChanges } from './bean-groups.ts';
import { type BeanChange, judgeBeans } from './blame/beans.ts';
import type { ChangeGroup } from './change.ts';
import { type Edits, editsBetween } from './edits/index.ts';
import { BuildSettings, type SettingsPair } from './settings/build.ts';
import { differOf } from './state/beans.ts';
import type { FactChange } from './state/facts.ts';
import { type ContextDiff, diffsOf } from './wiring/match.ts';

/** What a route, filter or job says of the bean behind it. */
interface BeanReference {
  context: string;
  bean?: string;
}

/** Two measurements, and what every stage needs to know of their difference. Each part is worked out once. */
export class Comparison {
  /** Without a baseline, a measurement that recorded nothing. */
  readonly base: Measurement;
  readonly hasBaseline: boolean;
  readonly edits: Edits;
  readonly dialect: Dialect;
  readonly diffs: ContextDiff[];
  /** The findings so far, to which later changes can be traced. */
  readonly groups: ChangeGroup[] = [];
  private readonly known = new Map<unknown, unknown>();

  constructor(
    base: Measurement | undefined,
    readonly head: Measurement,
  ) {
    const environment = { ...head.environment, classCache: undefined, allocationCounter: undefined };
    this.base = base ?? { name: head.name, createdAt: head.createdAt, environment, boots: [], missingHooks: [] };
    this.hasBaseline = base !== undefined;
    this.edits = editsBetween(this.base, head);
    this.dialect = new Dialect(head, base);
    this.diffs = diffsOf(this.base, head);
  }

  /** Whether both builds recorded the area. */
  compares(area: Area): boolean {
    return isRecorded(area, this.base, this.head);
  }

  get settings(): SettingsPair {
    return this.once('settings', () => ({ base: new BuildSettings(this.base), head: new BuildSettings(this.head) }));
  }

  get beanGroups(): BeanGroups {
    const changes = (): BeanChange[] => this.diffs.flatMap((diff) => judgeBeans(diff, this.edits));
    return this.once('beanGroups', () => groupBeanChanges(changes(), this.edits));
  }

  /** Every bean to which something happened, those of the gravest findings first. */
  get beanChanges(): BeanChange[] {
    const { groups, withUpgrade, withJars } = this.beanGroups;
    return this.once('beanChanges', () => [...groups.flatMap(({ changes }) => changes), ...withUpgrade, ...withJars]);
  }

  /** Undefined for a change that stands under the note on Boot's version or on the jars. */
  groupOf(change: BeanChange): BeanGroup | undefined {
    const pairs = (group: BeanGroup) => group.changes.map((each) => [each, group] as const);
    return this.once('groupOf', () => new Map(this.beanGroups.groups.flatMap(pairs))).get(change);
  }

  before(reference: BeanReference): Bean | undefined {
    return this.beanIn(this.base, reference);
  }

  after(reference: BeanReference): Bean | undefined {
    return this.beanIn(this.head, reference);
  }

  /** What happened to a bean of either build; undefined when nothing did. */
  fateOf(bean: Bean | undefined): BeanChange | undefined {
    const namesOf = ({ bean, successor }: BeanChange): string[] => [bean.name, successor?.name ?? ''];
    const named = bean && this.once('fateOf', () => indexBy(this.beanChanges, namesOf)).get(bean.name);
    return named?.find((each) => each.bean === bean || each.successor === bean);
  }

  /** The same bean in the head, under whatever name. */
  survivorOf(bean: Bean | undefined): Bean | undefined {
    const { kind, successor } = this.fateOf(bean) ?? {};
    if (!bean || kind === 'gone' || kind === 'replaced' || kind === 'overridden') return undefined;
    return kind === 'moved' ? successor : this.after({ context: bean.context, bean: bean.name });
  }

  /** How a bean of the head differs inside from one of the baseline. */
  insides(before: Bean, after: Bean): FactChange[] {
    return this.once('insides', () => differOf(this))(before, after);
  }

  /** Whether a bean of the head serves any route. */
  serves({ name }: Bean): boolean {
    return this.once('serves', () => new Set(this.head.http?.routes?.map(({ bean }) => bean))).has(name);
  }

  /** A route on the management port is served by a bean of the parent context. */
  private beanIn(side: Measurement, { context, bean = '' }: BeanReference): Bean | undefined {
    const named = this.once(side, () => indexBy(side.wiring?.beans ?? [], ({ name }) => [name])).get(bean);
    return named?.find((each) => each.context === context) ?? named?.[0];
  }

  private once<Value>(key: unknown, work: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, work());
    return this.known.get(key) as Value;
  }
}
