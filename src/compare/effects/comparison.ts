import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import { indexBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import { type DependencyChange, dependencyChanges } from '../dependencies.ts';
import { type BeanExplanation, explainBeans } from '../wiring/explainer.ts';
import { changesBootLine } from '../wiring/jars.ts';

/** What a route, filter or job says of the bean behind it. */
export interface BeanReference {
  context: string;
  bean?: string;
}

/** Two measurements and what is already known about their difference. The costly parts are worked out on demand. */
export class Comparison {
  private readonly beansByName = new Map<Measurement, Map<string, Bean[]>>();
  private knownExplanations?: BeanExplanation[];
  private knownLeaders?: BeanExplanation[];
  private explanationsByName?: Map<string, BeanExplanation[]>;
  private knownDependencies?: DependencyChange[];

  constructor(
    readonly base: Measurement,
    readonly head: Measurement,
    /** The findings on wiring and settings. */
    readonly findings: readonly Finding[],
  ) {}

  get explanations(): BeanExplanation[] {
    this.knownExplanations ??= explainBeans(this.base, this.head);
    return this.knownExplanations;
  }

  /** The changes that head a finding. */
  get leaders(): BeanExplanation[] {
    this.knownLeaders ??= this.explanations.filter(({ leads }) => leads);
    return this.knownLeaders;
  }

  get dependencies(): DependencyChange[] {
    const [before, after] = [this.base.wiring, this.head.wiring];
    this.knownDependencies ??= before && after ? dependencyChanges(before, after) : [];
    return this.knownDependencies;
  }

  get changesBootLine(): boolean {
    return !!this.base.wiring && !!this.head.wiring && changesBootLine(this.base.wiring, this.head.wiring);
  }

  /** Whether the change goes from before this major version of Boot to it or beyond. */
  reachesBoot(major: number): boolean {
    const majorOf = ({ wiring }: Measurement): number => Number.parseInt(wiring?.bootVersion ?? '', 10);
    return majorOf(this.base) < major && majorOf(this.head) >= major;
  }

  before(reference: BeanReference): Bean | undefined {
    return this.beanIn(this.base, reference);
  }

  after(reference: BeanReference): Bean | undefined {
    return this.beanIn(this.head, reference);
  }

  /** What happened to a bean of either build; undefined when nothing did. */
  explain(bean: Bean | undefined): BeanExplanation | undefined {
    if (!bean) return undefined;
    this.explanationsByName ??= indexBy(this.explanations, (each) => [each.bean.name, each.successor?.name ?? '']);
    return this.explanationsByName.get(bean.name)?.find((each) => each.bean === bean || each.successor === bean);
  }

  /** The same bean in the head, under whatever name. */
  survivorOf(bean: Bean | undefined): Bean | undefined {
    const { kind, successor } = this.explain(bean) ?? {};
    if (!bean || kind === 'gone' || kind === 'replaced' || kind === 'overridden') return undefined;
    return kind === 'moved' ? successor : this.after({ context: bean.context, bean: bean.name });
  }

  /** A route on the management port is served by a bean of the parent context. */
  private beanIn(measurement: Measurement, { context, bean }: BeanReference): Bean | undefined {
    const byName = this.beansByName.get(measurement) ?? indexBy(measurement.wiring?.beans ?? [], ({ name }) => [name]);
    this.beansByName.set(measurement, byName);
    const named = byName.get(bean ?? '');
    return named?.find((each) => each.context === context) ?? named?.[0];
  }
}

/** Whether Spring or Boot declares it. An upgrade renames such filters, lifecycle beans and routes at will. */
export function isDeclaredBySpring(bean: Bean | undefined, className = ''): boolean {
  return (bean?.origin.class ?? className).startsWith('org.springframework.');
}
