/** Decides whether a changed copy of the service still does all that the original does. */
import { judge } from '../gate/judge.ts';
import { jobLabel, routeLabel } from '../model/effects.ts';
import type { Finding } from '../model/finding.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import { defaultPolicy, type Policy } from '../model/policy.ts';
import { listOf, say, type Text } from '../model/text.ts';
import { type Bean, sourceOf } from '../model/wiring.ts';

/** What reads annotations and conditions at startup. Spring AOT has done that work in the build. */
const REPLACED_BY_AOT = /^org\.springframework\..*\.(internal[A-Z]\w+|importRegistry)$|^autoConfigurationReport$/;
/** Spring runs these in the build, and leaves them out of the generated code. */
const AOT_PROCESSOR = /\.Bean(Registration|FactoryInitialization)AotProcessor$/;

/** The warnings that dropping a bean on purpose gives. Which beans went is checked exactly, apart from the findings. */
const FOLLOWS_FROM_DROPS: Finding['kind'][] = ['bean-lost', 'bean-removed', 'auto-configuration', 'jar'];

const nameOf = ({ context, name }: Bean): string => `${context} ${name}`;

/** `@Import` changes a bean's name, and a lazy bean shows only its declared class, so its declaration is what counts. */
function lostDeclarations(original: Measurement, changed: Measurement): Bean[] {
  const declarationOf = ({ context, origin }: Bean): string => `${context} ${sourceOf(origin)}`;
  const beans = changed.wiring?.beans ?? [];
  const left = new Map<string, number>();
  for (const bean of beans) left.set(declarationOf(bean), (left.get(declarationOf(bean)) ?? 0) + 1);
  const names = new Set(beans.map(nameOf));
  // Among beans that share a declaration, those that kept their names are matched first.
  const before = (original.wiring?.beans ?? []).toSorted(
    (a, b) => Number(names.has(nameOf(b))) - Number(names.has(nameOf(a))),
  );
  return before.filter((bean) => {
    const count = left.get(declarationOf(bean)) ?? 0;
    left.set(declarationOf(bean), count - 1);
    return count <= 0;
  });
}

/** Spring AOT declares every bean anew, but keeps its name and its class. */
function lostToAot(original: Measurement, changed: Measurement): Bean[] {
  const byName = new Map(changed.wiring?.beans.map((bean) => [nameOf(bean), bean]));
  return (original.wiring?.beans ?? []).filter((bean) => {
    const now = byName.get(nameOf(bean));
    if (!now) return !worksInAotBuild(bean);
    if (!bean.created) return false;
    // Spring no longer has to create a lazy FactoryBean to learn its type.
    if (!now.created) return !bean.lazy;
    // A proxy from a static factory method is known by the factory's class until the generated code declares its type.
    return now.class !== bean.class && !(bean.origin.how === 'registered' && now.origin.class === bean.class);
  });
}

function worksInAotBuild(bean: Bean): boolean {
  const isProcessor =
    bean.class.startsWith('org.springframework.') && bean.types.some((type) => AOT_PROCESSOR.test(type));
  return isProcessor || REPLACED_BY_AOT.test(bean.name);
}

function lostBeans(original: Measurement, changed: Measurement): Bean[] {
  const becameAot = changed.wiring?.aot && !original.wiring?.aot;
  // A client's context is created on first use, which a lazy bean puts off.
  const contexts = new Set(['', ...(changed.wiring?.beans ?? []).map(({ context }) => context)]);
  return (becameAot ? lostToAot : lostDeclarations)(original, changed).filter(({ context }) => contexts.has(context));
}

/** The gate only notes a route or job whose code the author removed, but `tune` is asked to remove none. */
function lostRoutesAndJobs(original: Measurement, changed: Measurement): string[] {
  const routes = ({ http }: Measurement): string[] => http?.routes?.map(routeLabel) ?? [];
  const jobs = ({ jobs }: Measurement): string[] =>
    jobs?.started.map((job) => jobLabel({ ...job, bean: undefined })) ?? [];
  return [routes, jobs].flatMap((labelsOf) => {
    const kept = new Set(labelsOf(changed));
    return labelsOf(original).filter((label) => !kept.has(label));
  });
}

/** What the policy accepts or ignores was decided for other changes, so only its expectations hold here. */
function objections(base: Measurement, head: Measurement, { expect, ownJars }: Policy, drops: string[]): Finding[] {
  const policy = { ...defaultPolicy, expect, ownJars };
  const alreadyBroken = judge({ head: base, policy }).findings.map(({ id }) => id);
  return judge({ base, head, policy }).findings.filter(({ id, kind, level, evidence }) => {
    const isIntended = level === 'warn' && drops.length > 0 && FOLLOWS_FROM_DROPS.includes(kind);
    return level !== 'note' && !evidence.timing && !isIntended && !alreadyBroken.includes(id);
  });
}

/** The trial's log is gone with its copy, so the exception and its bean are all that the reader gets. */
function whyNotStarted({ reason, cause, exceptionClass, bean }: Failure): Text {
  if (reason !== 'exception' || !exceptionClass) return [cause];
  return bean ? say`Creating ${bean} threw ${exceptionClass}.` : say`It threw ${exceptionClass}.`;
}

/** A sentence on the first harm that was found. `drops` names the beans that are meant to go. */
export function harmDone(
  original: Measurement,
  changed: Measurement,
  drops: string[],
  policy: Policy,
): Text | undefined {
  if (changed.failure) return say`The service does not start with it. ${whyNotStarted(changed.failure)}`;
  if (!changed.wiring) return say`The agent could not list its beans, so nothing shows that none is lost.`;
  const effects = lostRoutesAndJobs(original, changed);
  if (effects.length > 0) return say`It loses ${listOf(effects)}.`;
  const [finding] = objections(original, changed, policy, drops);
  if (finding) return say`The gate objects: ${finding.title}`;
  const beans = lostBeans(original, changed).flatMap(({ name }) => (drops.includes(name) ? [] : name));
  return beans.length > 0 ? say`It loses or replaces ${listOf(beans)}.` : undefined;
}
