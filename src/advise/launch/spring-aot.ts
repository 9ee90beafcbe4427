/** Spring AOT for a jar that was built without it. Only the service's own build can generate that code. */
import { bootAtLeast } from '../../model/boot-version.ts';
import { say } from '../../model/text.ts';
import type { Proposal } from '../proposal.ts';
import { launchCautions } from './advice.ts';

/** It goes among the executions of Boot's Maven plugin. */
export const AOT_EXECUTION = '<execution><id>process-aot</id><goals><goal>process-aot</goal></goals></execution>';

export function proposeSpringAot(bootVersion: string): Proposal[] {
  if (!bootAtLeast(bootVersion, 3, 0)) return [];
  const details = [
    say`It does the scanning and the conditions in the build. Add this to the ${'<executions>'} of ${'spring-boot-maven-plugin'}, or apply the Gradle plugin ${'org.springframework.boot.aot'}. Then run ${'bootgate tune'} on the new jar, which tries it.`,
    ...launchCautions({ springAot: true }),
  ];
  const snippets = [{ form: 'maven', path: 'pom.xml', language: 'xml', code: `${AOT_EXECUTION}\n` }];
  const title = say`Build the jar with Spring AOT`;
  const subject = 'spring-aot';
  return [
    {
      advice: { id: `launch:${subject}`, kind: 'launch', subject, savesMs: 0, hint: true, title, details, snippets },
      fixes: [],
    },
  ];
}
