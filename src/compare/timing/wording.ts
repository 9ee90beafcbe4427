import type { Span, SpanKind } from '../../model/span.ts';
import { sumOf } from '../../model/stats.ts';
import { counted, duration, listOf, say, type Text, words } from '../../model/text.ts';
import type { Group } from './causes.ts';
import { type Change, sizeOf } from './changes.ts';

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
  'smart-initializer': 'afterSingletonsInstantiated of',
  lifecycle: 'lifecycle',
  runner: 'runner',
};

const SCANNERS: [RegExp, string][] = [
  [/MapperScanner$/, 'mapper scan'],
  [/RepositoryComponentProvider$/, 'repository scan'],
];

const MEGABYTE = 1e6;

/** "bean `priceCache`" */
export function nameOf({ kind, name, context, scan }: Span): Text {
  const noun = SCANNERS.find(([scanner]) => scanner.test(scan?.askedBy ?? ''))?.[1] ?? NOUNS[kind];
  if (kind === 'phase' && name === 'jvm') return say`the JVM's start, up to ${'run'}`;
  return context ? say`${words(noun)} ${name} in ${context}` : say`${words(noun)} ${name}`;
}

export function titleOf({ cause, changes, jars = [] }: Group): Text {
  const count = (kinds: SpanKind[]): number => changes.filter(({ span }) => kinds.includes(span.kind)).length;
  switch (cause) {
    case 'jars':
      return say`what comes with ${listOf(jars, 2)}`;
    case 'repositories':
      return say`Spring Data repositories`;
    case 'scans':
      return counted(count(['scan', 'entity-scan']), 'small scan');
    case 'beans':
      return counted(count(['bean']), 'small bean');
    case 'spread':
      return say`spread over the startup`;
    default:
      return changes[0] ? nameOf(changes[0].span) : [];
  }
}

/** "computes; allocates 80 MB more", "computes in 31 spans, most in bean `x` (40 ms)" */
export function whyOf({ cause, changes }: Group, nature: string, direction: 'more' | 'less'): Text {
  const [first] = changes;
  const verb = words(direction === 'more' ? nature : `${nature} less`);
  if (!first) return verb;
  if (direction === 'less' && changes.every((change) => change.isNew)) return say`no longer runs`;
  const where = cause
    ? say` in ${counted(changes.length, 'span')}, most in ${nameOf(first.span)} (${duration(sizeOf(first))})`
    : [];
  const work = direction === 'more' ? workOf(changes) : [];
  const scan = !cause && first.span.scan?.examined ? first.span.scan : undefined;
  if (scan && direction === 'more') {
    return say`${verb}: reads ${counted(scan.examined, 'class', 'classes')} to find ${scan.found}, for ${scan.askedBy}`;
  }
  return [...verb, ...where, ...work];
}

function workOf(changes: Change[]): Text {
  const megabytes = Math.round(sumOf(changes, (change) => change.bytes) / MEGABYTE);
  const classes = Math.round(sumOf(changes, (change) => change.classes));
  return [
    ...(megabytes >= 2 ? say`; allocates ${megabytes} MB more` : []),
    ...(classes >= 50 ? say`; loads ${classes} more classes` : []),
  ];
}
