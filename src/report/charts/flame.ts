import { simpleName } from '../../model/java-names.ts';
import type { Boot } from '../../model/measurement.ts';
import type { Profile, SampledFrame, Stack } from '../../model/profile.ts';
import { spanKey } from '../../model/span.ts';
import { groupBy, sumOf } from '../../model/stats.ts';
import type { Box, Icicle } from '../page/data.ts';
import { tenths } from '../summary.ts';

/** Narrower frames are left out, which bounds the file's size. Their time stays in their caller. */
const LEAST_SHARE = 0.0005;

const LEGEND: Icicle['legend'] = [
  { label: 'your code', tone: 'amber' },
  { label: 'library', tone: 'blue' },
  { label: 'Spring and JDK', tone: 'grey' },
  { label: 'bean, scan or phase', tone: 'violet' },
  { label: 'activity', tone: 'teal' },
];
const GROUPS = { own: 0, library: 1, framework: 2, span: 3, activity: 4 };

type Step = Pick<Box, 'name' | 'group' | 'note'>;

interface Node {
  step: Step;
  ms: number;
  children: Map<string, Node>;
}

/** Only the service's own frames are told apart by line: that is where a reader goes next. */
function frameStep({ class: owner, method, line, owner: whose }: SampledFrame): Step {
  const at = whose === 'own' && line !== undefined ? `:${line}` : '';
  return { name: `${simpleName(owner)}.${method}${at}`, group: GROUPS[whose], note: owner };
}

function icicle(title: string, stacks: Stack[], pathOf: (stack: Stack) => Step[]): Icicle {
  const root: Node = { step: { name: 'all samples', group: GROUPS.span }, ms: 0, children: new Map() };
  for (const stack of stacks) {
    let node = root;
    root.ms += stack.ms;
    for (const step of [
      ...pathOf(stack),
      { name: stack.activity === 'computing' ? 'CPU' : stack.activity, group: GROUPS.activity },
    ]) {
      const key = `${step.note} ${step.name}`;
      const child = node.children.get(key) ?? { step, ms: 0, children: new Map() };
      node.children.set(key, child);
      child.ms += stack.ms;
      node = child;
    }
  }
  const boxes: Box[] = [];
  const queue = [{ node: root, row: 0, startMs: 0 }];
  for (const { node, row, startMs } of queue) {
    boxes.push({ ...node.step, row, startMs: tenths(startMs), ms: tenths(node.ms) });
    let edge = startMs;
    for (const child of [...node.children.values()].sort((a, b) => b.ms - a.ms)) {
      if (child.ms >= root.ms * LEAST_SHARE) queue.push({ node: child, row: row + 1, startMs: edge });
      edge += child.ms;
    }
  }
  return { title, legend: LEGEND, boxes };
}

/**
 * The sampled boot ran at its own pace. So the samples of each span share out that span's own time in the verdict,
 * and a bean is as long here as everywhere else in the report. A span that the verdict lacks has no time to share.
 */
export function inEstimatedTime(profile: Profile, estimate: Boot): Profile {
  const spans = groupBy(
    estimate.spans.filter(({ thread }) => thread === 0),
    spanKey,
  );
  const stacks = [...groupBy(profile.stacks, ({ span }) => span)].flatMap(([key, sampled]) => {
    const scale = sumOf(spans.get(key) ?? [], ({ wall }) => wall) / (sumOf(sampled, ({ ms }) => ms) || 1);
    return scale > 0 ? sampled.map((stack) => ({ ...stack, ms: stack.ms * scale })) : [];
  });
  return { ...profile, stacks };
}

export function flames(profile: Profile | undefined): Icicle[] {
  if (!profile?.stacks.length) return [];
  const steps = profile.frames.map(frameStep);
  const framesOf = (stack: Stack): Step[] => stack.frames.flatMap((index) => steps[index] ?? []);
  const bySpan = (stack: Stack): Step[] => [
    { name: stack.span.replace(':', ' ') || 'other', group: GROUPS.span },
    ...framesOf(stack).filter(({ group, name }) => group !== GROUPS.framework && !/\.main(:\d+)?$/.test(name)),
  ];
  return [
    icicle('By bean, scan and phase, without Spring and the JDK', profile.stacks, bySpan),
    icicle('Whole stacks', profile.stacks, framesOf),
  ];
}
