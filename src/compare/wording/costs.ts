import type { TimingEvidence } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Span, SpanKind } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import { counted, duration, listOf, say, type Text, words } from '../../model/text.ts';
import type { CostCause } from '../timing/causes.ts';
import { type SpanDelta, sizeOf } from '../timing/difference.ts';
import { type CostGroup, netMs } from '../timing/group.ts';
import type { UpgradeCost } from '../timing/upgrade.ts';
import { describeDependency } from './dependencies.ts';

const NOUNS: Record<SpanKind, string> = {
  phase: 'phase',
  bean: 'bean',
  product: 'product of factory bean',
  scan: 'scan',
  'entity-scan': 'entity scan',
  'factory-post-processor': 'bean factory post-processor',
  'environment-post-processor': 'environment post-processor',
  initializer: 'initializer',
  condition: 'condition',
  listener: 'listener',
  'smart-initializer': 'smart initializer',
  lifecycle: 'lifecycle',
  runner: 'runner',
};

const SCANNERS: [RegExp, string][] = [
  [/MapperScanner$/, 'mapper scan'],
  [/RepositoryComponentProvider$/, 'repository scan'],
];

const MEGABYTE = 1e6;
/** Less than this is not worth a reader's time. */
const WORTH_SAYING = { megabytes: 2, classes: 50 };

/** "bean `priceCache`" */
export function nameOf({ kind, name, context, scan }: Span): Text {
  const noun = SCANNERS.find(([scanner]) => scanner.test(scan?.askedBy ?? ''))?.[1] ?? NOUNS[kind];
  if (kind === 'phase' && name === 'jvm') return say`the JVM's start, up to ${'run'}`;
  return context ? say`${words(noun)} ${name} in ${context}` : say`${words(noun)} ${name}`;
}

export function titleOfCost(group: CostGroup): Text {
  const { cause, members } = group;
  const sign = Math.sign(netMs(group));
  const count = (kinds: SpanKind[], direction: number): number =>
    members.filter((delta) => kinds.includes(delta.span.kind) && Math.sign(sizeOf(delta)) === direction).length;
  switch (cause?.kind) {
    case 'dependency':
      return cause.replaces.length > 0
        ? say`${describeDependency(cause.change)} and removing ${listOf(cause.replaces.map(({ name }) => name))}`
        : describeDependency(cause.change);
    case 'aspect':
    case 'post-processor':
      return say`${words(cause.kind)} ${simpleName(cause.className)}`;
    case 'repositories':
      return say`Spring Data repositories`;
    case 'scans':
      return counted(count(['scan', 'entity-scan'], sign), 'small scan');
    case 'beans': {
      const others = count(['bean'], -sign);
      const less = others > 0 ? say`, less ${others} that ${words(sign > 0 ? 'went' : 'came')}` : [];
      return say`${counted(count(['bean'], sign), sign > 0 ? 'new bean' : 'removed bean')}${less}`;
    }
    case 'spread':
      return say`many small steps`;
    default:
      return members[0] ? nameOf(members[0].span) : [];
  }
}

/** "uses more CPU time; allocates 80 MB more", "waits longer in 31 places, most in bean `x` (40 ms)" */
export function whyOfCost(group: CostGroup, nature: TimingEvidence['nature'], headMs: number): Text {
  const { cause, members } = group;
  const [first] = members as [SpanDelta];
  const isSlower = netMs(group) > 0;
  if (!isSlower && members.every((delta) => delta.unmatched && sizeOf(delta) < 0)) {
    return headMs < 1 ? say`no longer runs` : say`no longer runs; the time that is left may have moved elsewhere`;
  }
  const largest = say`${nameOf(first.span)} (${duration(Math.abs(sizeOf(first)))})`;
  const where = members.length > 1 ? say`${counted(members.length, 'place')}, most in ${largest}` : largest;
  const amount = words(isSlower ? 'more' : 'less');
  if (cause?.kind === 'aspect')
    return say`matching its pointcuts against each bean's methods takes ${amount} time in ${where}`;
  if (cause?.kind === 'post-processor') return say`it runs for each bean, and takes ${amount} time in ${where}`;

  const verb = words(VERBS[nature][isSlower ? 'more' : 'less']);
  const { scan } = first.span;
  if (!cause && isSlower && scan?.examined) {
    return say`reads ${counted(scan.examined, 'class', 'classes')} to find ${scan.found}, for ${scan.askedBy}`;
  }
  return say`${verb}${cause ? say` in ${where}` : []}${workOf(members)}`;
}

/** "an estimate, give or take 400 ms; loads 900 more classes" */
export function whyOfUpgrade({ cause, members }: CostGroup, { marginMs, isTimed }: UpgradeCost): Text {
  const how = isTimed ? 'timed on one machine' : 'an estimate';
  return say`${words(how)}, give or take ${duration(marginMs)}${newJarsOf(cause)}${workOf(members)}`;
}

function newJarsOf(cause: CostCause | undefined): Text {
  return cause?.kind === 'dependency' && cause.newJars.length > 0
    ? say`, including what the new ${listOf(cause.newJars, 2)} cost${cause.newJars.length > 1 ? [] : ['s']}`
    : [];
}

const VERBS: Record<TimingEvidence['nature'], { more: string; less: string }> = {
  computes: { more: 'uses more CPU time', less: 'uses less CPU time' },
  waits: { more: 'waits longer', less: 'waits less' },
};

export function fixForCost(cause: CostCause | undefined): Text | undefined {
  if (cause?.kind !== 'aspect') return undefined;
  return say`Start its pointcuts with ${'within(your.package..*) &&'}, which rules out a library's class without reading its methods.`;
}

/** Why a slowdown does not count towards a failure. */
export function leniency(nature: TimingEvidence['nature']): Text {
  return nature === 'waits'
    ? say`; it waited before too, so a slower server may explain it`
    : say`; the other machine or runtime may explain it`;
}

function workOf(members: readonly SpanDelta[]): Text {
  const megabytes = Math.round(sumOf(members, ({ bytes }) => bytes) / MEGABYTE);
  const classes = Math.round(sumOf(members, (delta) => delta.classes));
  return [
    ...(Math.abs(megabytes) >= WORTH_SAYING.megabytes
      ? say`; allocates ${Math.abs(megabytes)} MB ${words(megabytes > 0 ? 'more' : 'less')}`
      : []),
    ...(Math.abs(classes) >= WORTH_SAYING.classes
      ? say`; loads ${Math.abs(classes)} ${words(classes > 0 ? 'more' : 'fewer')} classes`
      : []),
  ];
}
