import type { Measurement } from '../model/measurement.ts';
import { waitOf } from '../model/span.ts';
import type { Bean, Origin } from '../model/wiring.ts';
import { beanFigures, type Figure, qualified } from './summary.ts';

/** A bean's wiring beside its raw times, each the median over the boots. */
export interface BeanFacts {
  name: string;
  class: string;
  origin: string;
  owner: string;
  jar: string;
  created: boolean;
  /** Qualified names. */
  dependencies: string[];
  totalMs: number;
  selfMs: number;
  constructMs: number;
  injectMs: number;
  initialiseMs: number;
  cpuMs: number;
  waitMs: number;
  allocatedBytes: number;
  loadedClasses: number;
}

function describe({ how, class: owner, method }: Origin): string {
  return method ? `${owner}#${method}` : `${owner} (${how})`;
}

function facts(name: string, bean: Bean | undefined, timed: Figure | undefined, known: Map<string, Bean>): BeanFacts {
  const figure = timed ?? (() => 0);
  // A child context also injects its parent's beans.
  const resolve = (dependency: string): string => {
    const sibling = qualified({ name: dependency, context: bean?.context ?? '' });
    return known.has(sibling) ? sibling : dependency;
  };
  return {
    name,
    class: bean?.class ?? '',
    origin: bean ? describe(bean.origin) : '',
    owner: bean?.origin.owner ?? '',
    jar: bean?.origin.jar ?? '',
    created: bean?.created ?? true,
    dependencies: bean?.dependencies.map(resolve) ?? [],
    totalMs: figure((span) => span.total),
    selfMs: figure((span) => span.wall),
    constructMs: figure((span) => span.stages?.construct ?? 0),
    injectMs: figure((span) => span.stages?.inject ?? 0),
    initialiseMs: figure((span) => span.stages?.initialise ?? 0),
    cpuMs: figure((span) => span.cpu),
    waitMs: figure(waitOf),
    allocatedBytes: Math.round(figure((span) => span.bytes)),
    loadedClasses: Math.round(figure((span) => span.classes)),
  };
}

/** Slowest first. Lazy beans have no times, and the beans of a failed boot have no wiring. */
export function beanFacts(measurement: Measurement): BeanFacts[] {
  const wired = new Map(measurement.wiring?.beans.map((bean) => [qualified(bean), bean]));
  const timed = beanFigures(measurement);
  return [...new Set([...wired.keys(), ...timed.keys()])]
    .map((name) => facts(name, wired.get(name), timed.get(name), wired))
    .sort((a, b) => b.selfMs - a.selfMs);
}
