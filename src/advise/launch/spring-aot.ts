/** Spring AOT for a jar that was built without it. */
import { bootAtLeast } from '../../model/boot-version.ts';
import { say, type Text } from '../../model/text.ts';
import type { Wiring } from '../../model/wiring.ts';
import type { Proposal } from '../proposal.ts';
import { launchCautions } from './advice.ts';

/** It goes among the executions of Boot's Maven plugin. */
export const AOT_EXECUTION = '<execution><id>process-aot</id><goals><goal>process-aot</goal></goals></execution>';

export const AOT_BUILD: Text[] = [
  say`It does the scanning and the conditions in the build. Add ${AOT_EXECUTION} to the ${'<executions>'} of ${'spring-boot-maven-plugin'}, or apply the Gradle plugin ${'org.springframework.boot.aot'}, and build the jar again.`,
  say`Give that step the profiles that you deploy with, and every property that switches a bean on or off.`,
];

/** A build without profiles fixes the right beans only where no profile is active or decides a bean. */
export function canTryAotBuild({ bootVersion, profiles, conditions }: Wiring): boolean {
  const asksForProfile = conditions.some(({ outcomes }) => outcomes.some(({ condition }) => condition === 'Profile'));
  return bootAtLeast(bootVersion, 3, 0) && profiles.length === 0 && !asksForProfile;
}

/** The build step as advice to try by hand, where `tune` cannot know which profiles it needs. */
export function proposeSpringAot(wiring: Wiring): Proposal[] {
  if (!bootAtLeast(wiring.bootVersion, 3, 0) || canTryAotBuild(wiring)) return [];
  const details = [
    say`The service uses profiles, and only you know which of them the build needs.`,
    ...AOT_BUILD,
    say`Then run ${'bootgate tune'} on the new jar, which tries it.`,
    ...launchCautions({ springAot: true }),
  ];
  const title = say`Build the jar with Spring AOT`;
  const subject = 'spring-aot';
  return [
    {
      advice: {
        id: `launch:${subject}`,
        kind: 'launch',
        subject,
        savesMs: 0,
        hint: true,
        title,
        details,
        snippets: [],
      },
      fixes: [],
    },
  ];
}
