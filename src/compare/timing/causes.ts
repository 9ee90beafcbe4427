/** Says what is behind the change in one span, where that is more than the span itself. */
import { isOwnBean } from '../../model/ownership.ts';
import type { Span, SpanKind } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import { type DependencyChange, dependencyOf } from '../edits/dependencies.ts';
import { type Edits, hasJar } from '../edits/index.ts';
import { isFrameworkJar } from '../edits/jars.ts';
import { changesWork, type SpanDelta, sizeOf } from './difference.ts';
import { GROUPS } from './tuning.ts';

export type CostCause =
  /** `newJars` are the much-used ones that the baseline lacks, and `replaces` the libraries that went as it came. */
  | { kind: 'dependency'; change: DependencyChange; newJars: string[]; replaces: DependencyChange[] }
  | { kind: 'aspect' | 'post-processor'; className: string }
  | { kind: 'repositories' | 'scans' | 'beans' | 'spread' };

const REPOSITORIES: CostCause = { kind: 'repositories' };
const SCANS: CostCause = { kind: 'scans' };
const BEANS: CostCause = { kind: 'beans' };

const REPOSITORY = 'org.springframework.data.repository.Repository';
/** These do a repository's work, so changing them changes every repository. */
const DATA_JAR = /^(spring-data-|hibernate-)/;
/** Spring's own machinery, which does more for every class, condition and bean that it is given. */
const MACHINERY = new Set<SpanKind>(['phase', 'condition', 'factory-post-processor', 'listener', 'lifecycle']);

export interface CauseContext {
  beans: Map<string, Bean>;
  ownClasses: Set<string>;
  dependencies: Map<DependencyChange, CostCause>;
  /** The change of dependencies that is large enough to be behind changes in any library's bean. */
  pervasive?: DependencyChange;
  /** The largest of such changes that is a change of version. */
  upgrade?: DependencyChange;
  noticeableMs: number;
  classCostMs: number;
}

export function causeContext(edits: Edits, sizes: Pick<CauseContext, 'noticeableMs' | 'classCostMs'>): CauseContext {
  const beans = [...edits.base.beans, ...edits.head.beans];
  const pervasive = pervasiveChanges(edits);
  return {
    ...sizes,
    beans: new Map(beans.map((bean) => [`${bean.context}/${bean.name}`, bean])),
    ownClasses: new Set(beans.filter(isOwnBean).map((bean) => bean.class)),
    dependencies: causesOfDependencies(edits, pervasive),
    pervasive: pervasive[0],
    upgrade: pervasive.find(changesVersion),
  };
}

/** The changes of jars that do their work all over the startup, the largest first. */
export function pervasiveChanges({ base, head, dependencies, bootUpgrade }: Edits): DependencyChange[] {
  const loaded = new Map([...base.jars, ...head.jars].map((jar) => [jar.name, jar.loaded]));
  // A patch of Boot touches everything but changes little, so any other pervasive change comes before it.
  const bootReach = bootUpgrade ? Number.MAX_VALUE : GROUPS.pervasiveClasses;
  const reach = ({ kind, jars }: DependencyChange): number =>
    kind === 'boot' ? bootReach : sumOf(jars, (jar) => loaded.get(jar) ?? 0);
  return dependencies.filter((change) => reach(change) >= GROUPS.pervasiveClasses).sort((a, b) => reach(b) - reach(a));
}

/** A library that goes as another comes shares its cause, so that the swap has one net figure. */
function causesOfDependencies(
  { base, head, dependencies }: Edits,
  pervasive: readonly DependencyChange[],
): CauseContext['dependencies'] {
  const newAndUsed = head.jars
    .filter(({ name, loaded }) => loaded >= GROUPS.pervasiveClasses && !isFrameworkJar(name) && !hasJar(base, name))
    .map(({ name }) => name);
  const added = pervasive.find(({ kind }) => kind === 'added');
  const replaced = added ? pervasive.filter(({ kind }) => kind === 'removed') : [];
  const causes: CauseContext['dependencies'] = new Map();
  for (const change of dependencies.filter((change) => !replaced.includes(change))) {
    const replaces = change === added ? replaced : [];
    const newJars = change.jars.filter((jar) => newAndUsed.includes(jar));
    const cause: CostCause = { kind: 'dependency', change, newJars, replaces };
    for (const each of [change, ...replaces]) causes.set(each, cause);
  }
  return causes;
}

export function changesVersion({ kind }: DependencyChange): boolean {
  return kind === 'boot' || kind === 'upgraded';
}

/** Undefined for a span that answers for itself. The same cause is always the same object. */
export function causeOf(delta: SpanDelta, context: CauseContext): CostCause | undefined {
  const { span, unmatched } = delta;
  const { pervasive, upgrade, dependencies, noticeableMs } = context;
  // A library does not get slower without doing more, and a bean that it always had does not begin to wait by itself.
  if (!changesWork(delta) || (!unmatched && Math.abs(delta.ms.wait) >= noticeableMs)) return undefined;

  const bean = beanOf(span, context);
  const isSmall = Math.abs(sizeOf(delta)) < noticeableMs;
  const widespread = pervasive && dependencies.get(pervasive);
  if (bean?.types.includes(REPOSITORY)) {
    const ofData = [pervasive, upgrade].find((change) => change?.jars.some((jar) => DATA_JAR.test(jar)));
    const change = !unmatched && isMostlyLibraryWork(delta, context) ? pervasive : ofData;
    return change ? dependencies.get(change) : REPOSITORIES;
  }
  if (span.scan) return (!unmatched && pervasive?.kind === 'boot' && widespread) || (isSmall ? SCANS : undefined);

  const smallBean = isSmall && unmatched && span.kind === 'bean' ? BEANS : undefined;
  if (bean ? isOwnBean(bean) : context.ownClasses.has(span.name.replace(/#.*/, ''))) {
    return unmatched || !isMostlyLibraryWork(delta, context) ? smallBean : widespread;
  }
  const change = dependencyOfBean(delta, bean, context) ?? pervasive;
  return change ? dependencies.get(change) : smallBean;
}

export function isMachinery({ kind, name }: Span): boolean {
  return MACHINERY.has(kind) && (kind === 'phase' || name.startsWith('org.springframework.'));
}

function beanOf({ context, name, kind }: Span, { beans }: CauseContext): Bean | undefined {
  return kind === 'bean' || kind === 'product' ? beans.get(`${context}/${name}`) : undefined;
}

/** The service's own bean loads the library classes that it is first to use, and an upgrade changes those. */
function isMostlyLibraryWork(delta: SpanDelta, { noticeableMs, classCostMs }: CauseContext): boolean {
  return Math.abs(sizeOf(delta)) - Math.abs(delta.allClasses) * classCostMs < noticeableMs;
}

function dependencyOfBean(
  delta: SpanDelta,
  bean: Bean | undefined,
  { dependencies, pervasive }: CauseContext,
): DependencyChange | undefined {
  const changes = [...dependencies.keys()];
  const [holder] = [bean?.jar, bean?.origin.jar].flatMap((jar) => (jar && dependencyOf(jar, changes)) || []);
  if (holder || pervasive || !delta.unmatched || bean?.origin.owner !== 'auto-configuration') return holder;
  // Boot's own beans come and go with a jar that a condition looks for.
  return changes.find(({ kind }) => kind === (sizeOf(delta) > 0 ? 'added' : 'removed'));
}
