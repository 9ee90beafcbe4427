import type { Span, SpanKind } from '../../model/span.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import type { Bean, Wiring } from '../../model/wiring.ts';
import { addsWork, type Change, sizeOf } from './changes.ts';

export type Cause = 'jars' | 'repositories' | 'scans' | 'beans';

/** The changes behind one finding, the largest first. Without a cause it is one span. */
export interface Group {
  cause?: Cause | 'spread';
  changes: Change[];
  /** For `jars`: the ones that only this side has, or has in another version. */
  jars?: string[];
}

/** Spring's own machinery, which does more for every class, condition and bean that it is given. */
const MACHINERY = new Set<SpanKind>(['phase', 'condition', 'factory-post-processor', 'listener', 'lifecycle']);
const FEWEST_MEMBERS = 3;

/** Gathers thinly spread cost under its common cause. What stands alone and is small is the `rest`. */
export function groupByCause(
  changes: Change[],
  wirings: { from?: Wiring; to?: Wiring },
  noticeableMs: number,
): { groups: Group[]; rest: Change[] } {
  const beans = new Map(wirings.to?.beans.map((bean) => [`${bean.context}/${bean.name}`, bean]));
  const beanOf = ({ context, name, kind }: Span): Bean | undefined =>
    kind === 'bean' || kind === 'product' ? beans.get(`${context}/${name}`) : undefined;
  const jars = otherJars(wirings);

  const causeOf = (change: Change): Cause | undefined => {
    const bean = beanOf(change.span);
    const small = sizeOf(change) < noticeableMs;
    if (!addsWork(change)) return undefined;
    if (bean?.types.includes('org.springframework.data.repository.Repository')) return 'repositories';
    const configured = bean?.origin.owner === 'auto-configuration';
    if (jars.length > 0 && (configured || jars.includes(bean?.origin.jar ?? ''))) return 'jars';
    if (change.span.scan) return small ? 'scans' : undefined;
    return small && change.isNew && change.span.kind === 'bean' ? 'beans' : undefined;
  };

  const byCause = groupBy(changes, causeOf);
  const groups = [...byCause]
    .flatMap(([cause, members]) =>
      cause && members.length >= FEWEST_MEMBERS ? [{ cause, changes: members, jars }] : [],
    )
    .sort((a, b) => sumOf(b.changes, sizeOf) - sumOf(a.changes, sizeOf));
  const grouped = new Set(groups.flatMap((group) => group.changes));
  const machinery = changes.filter((change) => !grouped.has(change) && addsWork(change) && isMachinery(change.span));
  groups[0]?.changes.push(...machinery);

  const noticeable = groups.filter((group) => sumOf(group.changes, sizeOf) >= noticeableMs);
  const taken = new Set(noticeable.flatMap((group) => group.changes));
  const single = changes.filter((change) => !taken.has(change));
  return {
    groups: [
      ...noticeable.map((group) => ({ ...group, changes: largestFirst(group.changes) })),
      ...single.filter((change) => sizeOf(change) >= noticeableMs).map((change) => ({ changes: [change] })),
    ],
    rest: largestFirst(single.filter((change) => sizeOf(change) < noticeableMs && sizeOf(change) > 0)),
  };
}

function isMachinery({ kind, name }: Span): boolean {
  return MACHINERY.has(kind) && (kind === 'phase' || name.startsWith('org.springframework.'));
}

/** A starter names the whole set that it brings, so starters come first, then the jars that the boot used most. */
function otherJars({ from, to }: { from?: Wiring; to?: Wiring }): string[] {
  if (!from || !to) return [];
  const versions = new Map(from.jars.map((jar) => [jar.name, jar.version]));
  const isStarter = (name: string): number => Number(name.includes('starter'));
  return to.jars
    .filter((jar) => versions.get(jar.name) !== jar.version)
    .sort((a, b) => isStarter(b.name) - isStarter(a.name) || b.loaded - a.loaded)
    .map((jar) => jar.name);
}

function largestFirst(changes: Change[]): Change[] {
  return changes.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}
