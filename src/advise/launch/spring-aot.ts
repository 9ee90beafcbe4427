/** Spring AOT for a jar that was built without it. */
import type { Dialect } from '../../dialect/index.ts';
import type { Advice } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { say, type Text } from '../../model/text.ts';
import type { Wiring } from '../../model/wiring.ts';
import type { Proposal } from '../proposal.ts';
import type { ServiceIndex } from '../service.ts';
import { SPRING_AOT_CAUTION } from './cautions.ts';
import { mapperFilterFiles } from './mapper-filter.ts';

/** It goes among the executions of Boot's Maven plugin. */
export const AOT_EXECUTION = '<execution><id>process-aot</id><goals><goal>process-aot</goal></goals></execution>';

const AOT_PLUGIN = 'org.springframework.boot.aot';

function buildStep({ buildTool, buildFile = '' }: Dialect): Text {
  const inMaven = say`Add ${AOT_EXECUTION} to the ${'<executions>'} of ${'spring-boot-maven-plugin'}`;
  if (!buildTool) return say`${inMaven}, or apply the Gradle plugin ${AOT_PLUGIN}`;
  if (buildTool.name === 'Maven') return inMaven;
  const line = buildTool.language === 'kotlin' ? `apply(plugin = "${AOT_PLUGIN}")` : `apply plugin: '${AOT_PLUGIN}'`;
  return say`Add ${line} below the ${'plugins'} of ${buildFile}`;
}

export function aotBuildAdvice({ wiring, dialect }: ServiceIndex): Advice {
  const buildFiles = mapperFilterFiles(wiring, dialect.syntaxOf());
  const filter = say`MyBatis would then register each mapper twice, and the service would not start. First add the two files below to the module that builds the jar. If you have an ${'aot.factories'} with that key, add the class to its list.`;
  return {
    id: 'launch:spring-aot',
    kind: 'launch',
    subject: 'spring-aot',
    savesMs: 0,
    hint: false,
    title: say`Build the jar with Spring AOT`,
    details: [
      say`It does the scanning and the conditions in the build. ${buildStep(dialect)}, and build the jar again.`,
      ...(buildFiles.length > 0 ? [filter] : []),
      say`Give the AOT step the profiles that you deploy with, and every property that switches a bean on or off.`,
      SPRING_AOT_CAUTION,
    ],
    ...(buildFiles.length > 0 ? { buildFiles } : {}),
    snippets: [],
  };
}

/** A build without profiles fixes the right beans only where no profile is active or decides a bean. */
export function canTryAotBuild({ bootVersion, profiles, conditions }: Wiring): boolean {
  const asksForProfile = conditions.some(({ outcomes }) => outcomes.some(({ condition }) => condition === 'Profile'));
  return bootAtLeast(bootVersion, 3, 0) && profiles.length === 0 && !asksForProfile;
}

/** The build step as advice to try by hand, where `tune` cannot know which profiles it needs. */
export function proposeSpringAot(service: ServiceIndex): Proposal[] {
  const { wiring } = service;
  if (!bootAtLeast(wiring.bootVersion, 3, 0) || canTryAotBuild(wiring)) return [];
  const advice = aotBuildAdvice(service);
  const details = [
    ...advice.details,
    say`The AOT step can fail, and hang the build, where a post-processor has your own beans created early, as Shiro's does.`,
    say`Then run ${'bootgate tune'} on the new jar, which tries it.`,
  ];
  const whyUntried = say`The service uses profiles, and only you know which of them the build needs.`;
  return [{ advice: { ...advice, hint: true, details }, fixes: [], whyUntried }];
}
