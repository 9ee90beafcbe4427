import { z } from 'zod';
import { profilesIn } from '../../model/dry.ts';
import { findingKinds, levels, timingKinds } from '../../model/finding.ts';
import { defaultLimits, type TimingLimits } from '../../model/limits.ts';
import type { Policy } from '../../model/policy.ts';
import { launchSchema } from '../launch/schema.ts';
import { amount, amountOf, duration } from './values.ts';

const text = z.string().trim().min(1, 'must not be empty');
const flag = z.boolean();
const profile = text.transform(profilesIn).refine((names) => names.length > 0, 'must name a profile');

const failLimit = z
  .string()
  .transform((typed, context) =>
    typed.split(/\s+and\s+/i).map((part) => amountOf(part, context, 'like 500ms, 10% or "10% and 500ms"')),
  );

const acceptance = z
  .strictObject({
    id: text.describe('The id of the finding, as the report prints it.'),
    reason: text.describe('Why the change is fine. The report shows it.'),
    'up-to': amount.optional().describe('For a timing finding: the most that the bean, scan or phase may take.'),
    profile: profile.optional().describe('Accept it only where this profile is active; "prod,eu" needs both.'),
  })
  .refine((entry) => entry['up-to'] || !timingKinds.some((kind) => entry.id.startsWith(`${kind}:`)), {
    error: 'accepts a timing finding, so it needs an "up-to", such as "up-to: 2s"',
  });

const expectation = z
  .strictObject({
    bean: text.optional().describe('The name of a bean that must exist.'),
    class: text.optional().describe('Its class, by full or simple name.'),
    origin: text.optional().describe('Its origin: a class, Class#method, a jar, own, library or auto-configuration.'),
    'auto-configuration': text.optional().describe('An auto-configuration, by full or simple name.'),
    applied: flag.optional().describe('True (the default) requires the auto-configuration; false forbids it.'),
    route: text
      .regex(/^([A-Za-z]+ +)?\/\S*$/, 'must be a path, with or without a method, such as "GET /orders"')
      .optional()
      .describe('A route that must exist, such as "GET /orders/{id}"; * stands for any text.'),
    access: z
      .enum(['closed', 'open', 'role'])
      .optional()
      .describe('Whether the route lets anonymous requests through; "role" also refuses a user without a role.'),
    profile: profile.optional().describe('Check it in each boot where this profile is active, not in the main boot.'),
  })
  .refine(
    (entry) => {
      const forms = [
        [entry.bean, entry.class, entry.origin],
        [entry['auto-configuration'], entry.applied],
        [entry.route, entry.access],
      ].filter((keys) => keys.some((key) => key !== undefined));
      return forms.length === 1 && forms[0]?.[0] !== undefined;
    },
    {
      error:
        'needs either "bean" (with "class" or "origin"), "auto-configuration" (with "applied") or "route" (with "access")',
    },
  );

const limits = z.strictObject({
  warn: duration.optional().describe('A sure slowdown of this size in one bean, scan or phase is a warning.'),
  fail: failLimit.optional().describe('Sure slowdowns fail when their sum passes this: "10% and 500ms", or either.'),
  'always-fail': duration.optional().describe('A sum of this size fails, whatever the baseline.'),
  'wait-fail': duration
    .optional()
    .describe('A wait that the baseline had too fails only when it grows by more than this...'),
  'wait-fail-ratio': z.number().min(1, 'must be 1 or more').optional().describe('...and above this ratio.'),
  'first-boot': duration.optional().describe('A new cost of this size that only the first boot pays is a warning.'),
  'boot-budget': duration.optional().describe('Wall time for the boots of one measurement.'),
});

const budgets = z.strictObject({
  total: duration.optional().describe('The whole startup.'),
  phases: z.record(z.string(), duration).optional().describe('By phase name, with all that happens in the phase.'),
  beans: z.record(z.string(), duration).optional().describe('By bean name or pattern, without its dependencies.'),
});

const adjustableKinds = findingKinds.filter((kind) => kind !== 'boot-failed' && kind !== 'launch-changed');
const levelsByKind = z.strictObject(
  Object.fromEntries(adjustableKinds.map((kind) => [kind, z.enum(levels).optional()])),
);

/** The policy file as people write it. `bootgate.schema.json` is generated from this. */
export const policyFileSchema = z
  .strictObject({
    $schema: z.string().optional(),
    launch: launchSchema.optional().describe('How to start the service. An input or a flag wins.'),
    'report-only': flag.optional().describe('Report everything, and never fail.'),
    accept: z.array(acceptance).optional().describe('Findings that were reviewed. Each entry covers one change.'),
    expect: z.array(expectation).optional().describe('What must hold, with or without a baseline.'),
    levels: levelsByKind.optional().describe('The level of each kind of finding.'),
    limits: limits.optional().describe('When a slowdown warns or fails.'),
    budgets: budgets.optional().describe('Absolute limits on the startup, its phases and its beans.'),
    ignore: z.array(text).optional().describe('Subjects or ids of findings to leave out; * stands for any text.'),
    state: flag.optional().describe('False turns off the look inside the beans, and stores nothing of it.'),
    'own-jars': z
      .array(text)
      .optional()
      .describe(
        'Jars that are your own modules, by name without version; * stands for any text, "!name" for a library.',
      ),
  })
  .meta({ title: 'Bootgate policy' });

type PolicyFile = z.output<typeof policyFileSchema>;

export function policyOf(file: PolicyFile): Policy {
  return {
    launch: file.launch,
    reportOnly: file['report-only'] ?? false,
    limits: limitsOf(file.limits ?? {}),
    levels: file.levels ?? {},
    ignore: file.ignore ?? [],
    accept: (file.accept ?? []).map(({ id, reason, 'up-to': upTo, profile }) => ({
      id,
      reason,
      upTo,
      profiles: profile,
    })),
    ownJars: file['own-jars'],
    state: file.state,
    expect: (file.expect ?? []).map((entry) =>
      entry.bean
        ? { bean: entry.bean, class: entry.class, origin: entry.origin, profiles: entry.profile }
        : entry.route
          ? { route: entry.route, access: entry.access, profiles: entry.profile }
          : {
              autoConfiguration: entry['auto-configuration'] ?? '',
              applied: entry.applied ?? true,
              profiles: entry.profile,
            },
    ),
    budgets: { total: file.budgets?.total, phases: file.budgets?.phases ?? {}, beans: file.budgets?.beans ?? {} },
  };
}

function limitsOf(typed: z.output<typeof limits>): TimingLimits {
  // `fail` is the whole rule: someone who writes 200ms does not expect a default 10% to hold it back.
  const fail = typed.fail && {
    failMs: Math.max(...typed.fail.map((part) => ('ms' in part ? part.ms : 0))),
    failPercent: Math.max(...typed.fail.map((part) => ('percent' in part ? part.percent : 0))),
  };
  return {
    ...defaultLimits,
    ...fail,
    warnMs: typed.warn ?? defaultLimits.warnMs,
    alwaysFailMs: typed['always-fail'] ?? Math.max(defaultLimits.alwaysFailMs, fail?.failMs ?? 0),
    waitFailMs: typed['wait-fail'] ?? defaultLimits.waitFailMs,
    waitFailRatio: typed['wait-fail-ratio'] ?? defaultLimits.waitFailRatio,
    firstBootMs: typed['first-boot'] ?? defaultLimits.firstBootMs,
    bootBudgetMs: typed['boot-budget'] ?? defaultLimits.bootBudgetMs,
  };
}

export function policyJsonSchema(): z.core.JSONSchema.JSONSchema {
  return z.toJSONSchema(policyFileSchema, { io: 'input', target: 'draft-7' });
}
