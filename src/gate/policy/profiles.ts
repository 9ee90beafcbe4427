/** Which entries of the policy hold for which boot. */
import { profileLabel } from '../../model/dry.ts';
import type { Finding } from '../../model/finding.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { Policy } from '../../model/policy.ts';
import { say } from '../../model/text.ts';

/** Whether every one of these profiles is active in the boot. */
export function runsUnder({ wiring, dry }: Measurement, profiles: readonly string[]): boolean {
  const active = wiring?.profiles ?? dry?.profiles ?? [];
  return profiles.every((profile) => (active.length > 0 ? active : ['default']).includes(profile));
}

/** An entry that names no profile describes the main boot, so that adding a dry profile breaks none. */
export function expectationsFor(policy: Policy, boot: Measurement, isExtra: boolean): Policy['expect'] {
  return policy.expect.filter(({ profiles }) => (profiles ? runsUnder(boot, profiles) : !isExtra));
}

/** An entry for a misspelt profile would otherwise pass for ever. */
export function uncheckedExpectations(policy: Policy, boots: Measurement[]): Finding[] {
  const unmatched = policy.expect.flatMap(({ profiles }) =>
    profiles && !boots.some((boot) => runsUnder(boot, profiles)) ? profileLabel(profiles) : [],
  );
  return [...new Set(unmatched)].map((profile) => ({
    id: `expectation:${profile}:unchecked`,
    kind: 'expectation',
    subject: profile,
    level: 'warn',
    title: say`The expectations for ${profile} were not checked: no boot ran with that profile.`,
    fix: say`Add ${`--dry-profile ${profile}`} or list it in the Action's ${'dry-profiles'}, or correct the entry.`,
    evidence: {},
  }));
}
