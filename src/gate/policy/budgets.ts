import { correctedTimes } from '../../compare/timing/corrected.ts';
import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Budgets } from '../../model/policy.ts';
import { duration, formatDuration, say, type Text } from '../../model/text.ts';
import { fits, nearest } from './spelling.ts';

type Times = ReturnType<typeof correctedTimes>;

interface Check {
  subject: string;
  label: Text;
  budgetMs: number;
  timeIn: (times: Times) => number | undefined;
}

export function checkBudgets(budgets: Budgets, head: Measurement, base: Measurement | undefined): Finding[] {
  const { total, phases, beans } = budgets;
  if (total === undefined && Object.keys({ ...phases, ...beans }).length === 0) return [];
  const now = correctedTimes(head, base);
  const before = base && correctedTimes(base);

  const checks: Check[] = [];
  const unmatched: Finding[] = [];
  if (total !== undefined) {
    checks.push({ subject: 'total', label: say`Startup`, budgetMs: total, timeIn: (times) => times.totalMs });
  }
  for (const [kind, patterns] of [
    ['phase', phases],
    ['bean', beans],
  ] as const) {
    const names = [...now.spans.keys()].flatMap((key) =>
      key.startsWith(`${kind}:`) ? key.slice(kind.length + 1) : [],
    );
    const entries = Object.entries(patterns);
    for (const name of names) {
      // A budget for the exact name beats a pattern, so one slow bean can be let off a general limit.
      const entry = entries.find(([pattern]) => pattern === name) ?? entries.find(([pattern]) => fits(pattern, name));
      if (entry) checks.push(spanCheck(kind, name, entry[1]));
    }
    for (const [pattern] of entries) {
      if (!names.some((name) => fits(pattern, name))) unmatched.push(unmatchedBudget(kind, pattern, names));
    }
  }
  return [...checks.flatMap((check) => overBudget(check, now, before)), ...unmatched];
}

function spanCheck(kind: 'phase' | 'bean', name: string, budgetMs: number): Check {
  const subject = `${kind}:${name}`;
  return {
    subject,
    label: kind === 'bean' ? say`Bean ${name}` : say`Phase ${name}`,
    budgetMs,
    timeIn: (times) => times.spans.get(subject)?.[kind === 'bean' ? 'selfMs' : 'totalMs'],
  };
}

function overBudget({ subject, label, budgetMs, timeIn }: Check, now: Times, before: Times | undefined): Finding[] {
  const headMs = timeIn(now) ?? 0;
  if (headMs <= budgetMs) return [];
  const baseMs = before && timeIn(before);
  const wasOver = baseMs !== undefined && baseMs > budgetMs;
  return [
    {
      id: `budget:${subject}`,
      kind: 'budget',
      subject,
      level: wasOver ? 'warn' : 'fail',
      title: say`${label} takes ${duration(headMs)}, over its budget of ${duration(budgetMs)}.`,
      ...(wasOver && { why: say`The baseline was already over, at ${duration(baseMs)}.` }),
      fix: say`Make it faster, or raise the limit under ${'budgets'} in the policy.`,
      evidence: { ...(baseMs !== undefined && { before: formatDuration(baseMs) }), after: formatDuration(headMs) },
    },
  ];
}

/** A budget with a typing error would otherwise pass for ever. */
function unmatchedBudget(kind: 'phase' | 'bean', pattern: string, names: string[]): Finding {
  const guess = nearest(pattern, names);
  return {
    id: `budget:${kind}:${pattern}`,
    kind: 'budget',
    subject: `${kind}:${pattern}`,
    level: 'warn',
    title: say`The budget for ${pattern} was not checked: this boot timed no ${[kind]} of that name.`,
    fix: guess ? say`Correct or remove it. The nearest name is ${guess}.` : say`Correct or remove it.`,
    evidence: {},
  };
}
