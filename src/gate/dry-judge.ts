/** Judges each dry boot against the baseline's of the same profiles, and merges the findings with the timed boot's. */
import { brokenPoints } from '../compare/dry/injection.ts';
import { withInjectionFindings } from '../compare/dry/injection-findings.ts';
import { mergeProfiles, withSharedIds } from '../compare/dry/profiles.ts';
import { withEffects } from '../compare/effects/index.ts';
import { type DryOutline, profileKey, profileLabel } from '../model/dry.ts';
import { describeRefusal, wayPastRefusal } from '../model/dry-wording.ts';
import { byLevel, type Finding } from '../model/finding.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import { withOwnership } from '../model/ownership.ts';
import type { Policy } from '../model/policy.ts';
import { listOf, say, type Text, words } from '../model/text.ts';
import { applyPolicy } from './policy/apply.ts';
import { uncheckedExpectations } from './policy/profiles.ts';

interface Outcome {
  findings: Finding[];
  notices: Text[];
}

interface DryCase {
  base?: Measurement;
  head: Measurement;
  policy: Policy;
}

/** Compares what two builds do, apart from time. */
type Comparison = (base: Measurement, head: Measurement) => Finding[];

/** `timed` is the judgement of the timed boots, which is empty under `--dry`. */
export function withDryFindings<Timed extends Outcome>(
  timed: Timed,
  { base, head, policy }: DryCase,
  compare: Comparison,
): Timed {
  const boots = dryBootsOf(head);
  const unchecked = head.failure ? [] : uncheckedExpectations(policy, [head, ...boots]);
  if (boots.length === 0) return { ...timed, findings: [...timed.findings, ...unchecked].sort(byLevel) };

  const judged = head.dry ? [] : [{ profile: labelOf(head), findings: timed.findings }];
  for (const boot of boots) {
    const before = counterpartIn(base, boot);
    const earlier = judged.flatMap(({ findings }) => findings);
    const found = findingsOf(before, boot, boot === head, compare);
    const underPolicy = (all: Finding[]): Finding[] =>
      applyPolicy(withSharedIds(all, earlier), { policy, base: before, head: boot, extra: boot !== head });
    const owned = withOwnership({ base: usable(before), head: boot }, policy.ownJars);
    const findings =
      owned.base && !boot.failure ? withEffects(found, owned.base, owned.head, underPolicy) : underPolicy(found);
    judged.push({ profile: labelOf(boot), findings });
  }
  const findings = judged.length > 1 ? mergeProfiles(judged) : judged.flatMap((each) => each.findings);
  const notices = [...timed.notices, ...uncomparedNotices(base, boots), ...refusalNotices(boots)];
  return { ...timed, findings: [...findings, ...unchecked].sort(byLevel), notices };
}

/** What the report says of each dry boot; nothing when there was none. */
export function outlineDryBoots(base: Measurement | undefined, head: Measurement): DryOutline[] | undefined {
  const outlines = dryBootsOf(head).map((boot) => ({
    profile: labelOf(boot),
    compared: !boot.failure && usable(counterpartIn(base, boot)) !== undefined,
    beans: boot.wiring?.beans.length ?? 0,
    created: boot.dry?.created ?? [],
  }));
  return outlines.length > 0 ? outlines : undefined;
}

function dryBootsOf(measurement: Measurement | undefined): Measurement[] {
  return [...(measurement?.dry ? [measurement] : []), ...(measurement?.dryProfiles ?? [])];
}

function counterpartIn(base: Measurement | undefined, { dry }: Measurement): Measurement | undefined {
  return dryBootsOf(base).find((boot) => profileKey(boot.dry?.profiles ?? []) === profileKey(dry?.profiles ?? []));
}

function usable(boot: Measurement | undefined): Measurement | undefined {
  return boot?.failure ? undefined : boot;
}

function labelOf({ dry, wiring }: Measurement): string {
  return profileLabel(dry?.profiles.length ? dry.profiles : (wiring?.profiles ?? []));
}

function findingsOf(
  before: Measurement | undefined,
  boot: Measurement,
  isMain: boolean,
  compare: Comparison,
): Finding[] {
  if (boot.failure) return [failureFinding(boot, boot.failure, isMain || !before?.failure)];
  const base = usable(before);
  if (!boot.wiring) return [];
  const findings = withInjectionFindings(base ? compare(base, boot) : [], brokenPoints(base, boot), boot.wiring);
  // Only a baseline that starts can show that nothing fills such a point later in the boot.
  return base ? findings : findings.map(asSuspicion);
}

function asSuspicion(finding: Finding): Finding {
  const [first, ...rest] = finding.title;
  const title = [String(first).replace('will not', 'may not'), ...rest];
  return { ...finding, title, headline: undefined, level: 'note', prominent: true };
}

function failureFinding(boot: Measurement, failure: Failure, isNew: boolean): Finding {
  const { reason, cause, fix, bean, frame } = failure;
  const profile = labelOf(boot);
  const evidence = { ...(frame && { frame, classes: [frame.class] }) };
  if (isNew && !boot.dry?.blocked) {
    const subject = bean ?? 'startup';
    const why = failure.exceptionClass ? say`Its dry boot ended with ${failure.exceptionClass}.` : undefined;
    const id = `boot-failed:${reason}`;
    return { id, kind: 'boot-failed', subject, level: 'fail', title: words(cause), why, fix: words(fix), evidence };
  }
  return {
    id: `dry-incomplete:${profile}`,
    kind: 'dry-incomplete',
    subject: profile,
    level: 'warn',
    title: say`Profile ${profile} was not checked${[boot.dry?.blocked ? '' : ": its dry boot fails, as the baseline's did"]}.`,
    why: words(cause),
    fix: words(fix),
    evidence,
  };
}

function uncomparedNotices(base: Measurement | undefined, boots: Measurement[]): Text[] {
  const lacking = boots.filter((boot) => !boot.failure && !usable(counterpartIn(base, boot))).map(labelOf);
  if (!base || lacking.length === 0) return [];
  const [subject, object] = lacking.length > 1 ? ['were', 'these profiles'] : ['was', 'that profile'];
  return [
    say`${listOf(lacking, lacking.length)} ${[subject]} not compared: the baseline has no finished dry boot of ${[object]}. The next baseline that is measured with the same settings will have one.`,
  ];
}

/** A boot that did without a connection may have other settings than the deployed service, and so other beans. */
function refusalNotices(boots: Measurement[]): Text[] {
  const refusals = boots.flatMap(({ dry }) => (dry?.blocked ? [] : (dry?.refused ?? [])));
  const distinct = new Map(refusals.map((refusal) => [`${refusal.action} ${refusal.host}`, refusal]));
  return [...distinct.values()].map(
    (refusal) => say`${describeRefusal(refusal)} The boot went on without it. ${wayPastRefusal(refusal)}`,
  );
}
