import { simpleName } from '../../model/java-names.ts';
import type { Profile, SampledFrame, Stack } from '../../model/profile.ts';
import type { Box, Icicle } from '../page/data.ts';
import { tenths } from '../summary.ts';

/** Narrower frames are left out, which bounds the file's size. Their time stays in their caller. */
const LEAST_SHARE = 0.0005;

const LEGEND: Icicle['legend'] = [
  { label: 'your code', tone: 'amber' },
  { label: 'library', tone: 'blue' },
  { label: 'Spring and JDK', tone: 'grey' },
  { label: 'span', tone: 'violet' },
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
  const root: Node = { step: { name: 'startup', group: GROUPS.span }, ms: 0, children: new Map() };
  for (const stack of stacks) {
    let node = root;
    root.ms += stack.ms;
    for (const step of [...pathOf(stack), { name: stack.activity, group: GROUPS.activity }]) {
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

export function flames(profile: Profile | undefined): Icicle[] {
  if (!profile?.stacks.length) return [];
  const steps = profile.frames.map(frameStep);
  const framesOf = (stack: Stack): Step[] => stack.frames.flatMap((index) => steps[index] ?? []);
  const bySpan = (stack: Stack): Step[] => [
    { name: stack.span.replace(':', ' ') || 'outside any span', group: GROUPS.span },
    ...framesOf(stack).filter(({ group, name }) => group !== GROUPS.framework && !/\.main(:\d+)?$/.test(name)),
  ];
  return [
    icicle('By span, without Spring and the JDK', profile.stacks, bySpan),
    icicle('Whole stacks', profile.stacks, framesOf),
  ];
}
