/** A recipe in each form that can be pasted. */
import type { Snippet } from '../../model/advice.ts';
import { buildpackSnippets } from './buildpack.ts';
import {
  archiveName,
  chained,
  commandLine,
  directoryOf,
  type LaunchFacts,
  type LaunchPlan,
  recipeOf,
} from './recipe.ts';

function shellScript(plan: LaunchPlan, facts: LaunchFacts): string {
  const { layout, training, jar, flags } = recipeOf(plan, facts);
  return chained([...layout, ...training, commandLine(['java', ...flags, '-jar', jar])]);
}

function dockerfile(plan: LaunchPlan, facts: LaunchFacts): string {
  const inImage = archiveName(facts);
  const { layout, training, jar, flags } = recipeOf(
    plan,
    { ...facts, jarPath: inImage },
    { directory: directoryOf(facts) },
  );
  const inContext = /^(\.\.|\/|\w:)/.test(facts.jarPath) ? facts.jarPath.replace(/.*\//s, '') : facts.jarPath;
  const execForm = (words: string[]): string => `[${words.map((word) => JSON.stringify(word)).join(', ')}]`;
  return [
    `FROM eclipse-temurin:${facts.jdk}-jdk`,
    'WORKDIR /app',
    `COPY ${execForm([inContext, inImage])}`,
    ...[layout, training].flatMap((commands) => (commands.length > 0 ? `RUN ${chained(commands)}` : [])),
    `ENTRYPOINT ${execForm(['java', ...flags, '-jar', jar])}`,
  ].join('\n');
}

/** Alternatives. The last line of the shell form starts the service. */
export function launchSnippets(plan: LaunchPlan, facts: LaunchFacts): Snippet[] {
  const shell = { form: 'shell', path: 'a terminal', language: 'sh', code: shellScript(plan, facts) };
  const docker = { form: 'docker', path: 'Dockerfile', language: 'dockerfile', code: dockerfile(plan, facts) };
  const snippets = facts.isExtractedAlready ? [shell] : [shell, docker, ...buildpackSnippets(plan, facts)];
  return snippets.map((snippet) => ({ ...snippet, code: `${snippet.code}\n` }));
}
