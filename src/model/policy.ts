import { stringify } from 'yaml';
import type { RouteExpectation } from './effects.ts';
import type { Finding, FindingKind, Level, TimingEvidence } from './finding.ts';
import type { Launch } from './launch.ts';
import type { LaunchSettings } from './launch-settings.ts';
import { defaultLimits, type TimingLimits } from './limits.ts';
import { say, type Text } from './text.ts';

export const POLICY_FILE = '.bootgate.yml';
export const POLICY_FILES = [POLICY_FILE, '.bootgate.yaml'];

/** Milliseconds, or a share of the baseline's startup. */
export type Amount = { ms: number } | { percent: number };

/** An entry that holds only where all of these profiles are active. */
export interface ProfileScope {
  profiles?: string[];
}

export interface Acceptance extends ProfileScope {
  id: string;
  reason: string;
  /** For a timing finding: the most that the span may take. A bound on its growth would cover later changes too. */
  upTo?: Amount;
}

export interface BeanExpectation extends ProfileScope {
  bean: string;
  class?: string;
  origin?: string;
}

export interface AutoConfigurationExpectation extends ProfileScope {
  autoConfiguration: string;
  applied: boolean;
}

/** Estimated milliseconds. */
export interface Budgets {
  total?: number;
  phases: Record<string, number>;
  beans: Record<string, number>;
}

export interface Policy {
  launch?: LaunchSettings;
  reportOnly: boolean;
  limits: TimingLimits;
  levels: Partial<Record<FindingKind, Level>>;
  /** Patterns for the subject or id of a finding; `*` stands for any text. */
  ignore: string[];
  /** Patterns for the jars that are the service's own modules; with a leading `!`, for those that are not. */
  ownJars?: string[];
  /** False turns off the look inside the beans. */
  state?: boolean;
  accept: Acceptance[];
  expect: (BeanExpectation | AutoConfigurationExpectation | (RouteExpectation & ProfileScope))[];
  budgets: Budgets;
}

export const defaultPolicy: Policy = {
  reportOnly: false,
  limits: defaultLimits,
  levels: {},
  ignore: [],
  accept: [],
  expect: [],
  budgets: { phases: {}, beans: {} },
};

/** The launch, told what the policy allows to be recorded. */
export function underPolicy(launch: Launch, { state, ownJars }: Policy): Launch {
  return { ...launch, skipsState: state === false, ownJars };
}

export const policyEditedNotice: Text = say`This pull request edits the Bootgate policy, and is judged by its own version of it. Review that edit too.`;

/** A failed boot is never acceptable, and a broken expectation or budget is settled by editing it. */
export function isAcceptable(finding: Finding): boolean {
  return !['boot-failed', 'expectation', 'budget'].includes(finding.kind);
}

/** The YAML that accepts the failures and warnings among the findings; '' when there are none. */
export function acceptLines(findings: readonly Finding[]): string {
  const accept = findings
    .filter((finding) => finding.level !== 'note' && isAcceptable(finding))
    .map(({ id, evidence }) => ({
      id,
      ...(evidence.timing && { 'up-to': ceilingFor(evidence.timing) }),
      reason: 'Say why this is fine',
    }));
  return accept.length > 0 ? stringify({ accept }, { lineWidth: 0, blockQuote: false }) : '';
}

/** Leaves room for noise, but not for a second change of the same size. */
function ceilingFor({ headMs, deltaMs }: TimingEvidence): string {
  const ms = headMs + Math.min(headMs / 4, Math.abs(deltaMs) / 2);
  return ms < 2000 ? `${Math.ceil(ms / 10) * 10}ms` : `${Math.ceil(ms / 100) / 10}s`;
}
