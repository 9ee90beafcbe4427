import type { Measurement } from '../../model/measurement.ts';
import type { SpanKind } from '../../model/span.ts';
import { groupBy } from '../../model/stats.ts';
import { type Condition, describeOutcome, type Jar, type Wiring } from '../../model/wiring.ts';
import { beanFacts } from '../beans.ts';
import type { PageBean, PageCondition, PageJar, PageScan } from '../page/data.ts';
import { qualified, scanFigures, tenths } from '../summary.ts';
import type { ChangeOf } from './changes.ts';
import { heaviestPaths } from './critical-path.ts';
import { changedFirst } from './text-table.ts';

/** The spans of one kind and their changes, by qualified name. */
function changesByName(head: Measurement, kind: SpanKind, changeOf: ChangeOf): Map<string, string> {
  const spans = head.boots.flatMap((boot) => boot.spans.filter((span) => span.kind === kind));
  const lazy = kind === 'bean' ? (head.wiring?.beans ?? []) : [];
  return new Map(
    [...spans, ...lazy].map((item) => [
      qualified(item),
      changeOf({ kind, name: item.name, context: item.context }).replace('unchanged', ''),
    ]),
  );
}

export function beanRows(head: Measurement, changeOf: ChangeOf): PageBean[] {
  const beans = beanFacts(head);
  const paths = heaviestPaths(beans);
  const changed = changesByName(head, 'bean', changeOf);
  return beans.map((bean) => {
    const path = paths.get(bean.name);
    return { ...bean, change: changed.get(bean.name) ?? '', pathMs: tenths(path?.pathMs ?? 0), next: path?.next };
  });
}

export function scanRows(head: Measurement, changeOf: ChangeOf): PageScan[] {
  const changed = changesByName(head, 'scan', changeOf);
  const scans = groupBy(
    head.boots.flatMap((boot) => boot.spans.filter((span) => span.scan)),
    qualified,
  );
  return [...scanFigures(head)]
    .map(([name, figure]) => ({
      name,
      askedBy: [...new Set(scans.get(name)?.map((span) => span.scan?.askedBy))].join(', '),
      ms: figure((span) => span.total),
      examined: figure((span) => span.scan?.examined ?? 0),
      found: figure((span) => span.scan?.found ?? 0),
      change: changed.get(name) ?? '',
    }))
    .sort((a, b) => b.ms - a.ms);
}

export function conditionRows(head: Wiring | undefined, base: Wiring | undefined): PageCondition[] {
  const nameOf = ({ source, context }: Condition): string => qualified({ name: source, context });
  const before = new Map(base?.conditions.map((condition) => [nameOf(condition), condition.matched]));
  const change = (condition: Condition): string => {
    const matched = before.get(nameOf(condition));
    if (!base || matched === condition.matched) return '';
    return matched === undefined ? 'new' : 'flipped';
  };
  return (head?.conditions ?? [])
    .map((condition) => ({
      name: nameOf(condition),
      outcome: condition.matched ? 'matched' : 'skipped',
      reasons: condition.outcomes.map(describeOutcome).join('. '),
      change: change(condition),
    }))
    .sort(changedFirst);
}

export function jarRows(head: Wiring | undefined, base: Wiring | undefined): PageJar[] {
  if (!head) return [];
  const change = (jar: Jar): string => {
    const versions = base?.jars.filter(({ name }) => name === jar.name).map(({ version }) => version);
    if (!versions || versions.includes(jar.version)) return '';
    return versions.length === 0 ? 'new' : `was ${versions.join(', ')}`;
  };
  const removed = (base?.jars ?? []).filter((jar) => !head.jars.some(({ name }) => name === jar.name));
  return [
    ...head.jars.map((jar) => ({ name: jar.name, version: jar.version, loaded: jar.loaded, change: change(jar) })),
    ...removed.map(({ name, version }) => ({ name, version, loaded: 0, change: 'removed' })),
  ].sort((a, b) => changedFirst(a, b) || b.loaded - a.loaded);
}
