/** The settings for Paketo's Spring Boot buildpack, as its release 5.36 reads them. */
import { toolOf } from '../../dialect/build-tools.ts';
import type { Snippet } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { cachesOf, type LaunchFacts, type LaunchPlan, PORTABLE_AOT_FLAGS } from './recipe.ts';

interface Variable {
  name: string;
  /** Without one, only the comment is printed. */
  value?: string;
  comment?: string[];
}

/** The buildpack extracts with `jarmode`, ends its training run at the first refresh, and picks the cache by the JDK. */
function canTrain({ extract, cache }: LaunchPlan, { jdk, trainingSeconds }: LaunchFacts): boolean {
  return extract === 'tools' && !trainingSeconds && cache === cachesOf(jdk)[0];
}

function cacheVariables({ cache, springAot }: LaunchPlan): Variable[] {
  const portable = cache === 'aot' ? PORTABLE_AOT_FLAGS.join(' ') : undefined;
  // The training run falls back on the build's JAVA_TOOL_OPTIONS, which does not reach the image.
  const name = springAot ? 'JAVA_TOOL_OPTIONS' : 'TRAINING_RUN_JAVA_TOOL_OPTIONS';
  const comment = [
    `Give the training run its settings as -D options in ${name}. It then sees no other variable.`,
    ...(springAot ? ['With Spring AOT, TRAINING_RUN_JAVA_TOOL_OPTIONS fails the build.'] : []),
  ];
  const atLaunch = [
    { name: 'BPE_DELIM_JAVA_TOOL_OPTIONS', value: ' ' },
    { name: 'BPE_APPEND_JAVA_TOOL_OPTIONS', value: portable },
  ];
  return [
    {
      name: 'BP_JVM_AOTCACHE_ENABLED',
      value: 'true',
      comment: ["Needs Paketo's Spring Boot buildpack 5.35 or later."],
    },
    { name, value: portable, comment },
    ...(portable ? atLaunch : []),
  ];
}

function forMaven(variables: Variable[]): string[] {
  const lines = variables.flatMap(({ name, value, comment = [] }) => [
    ...comment.map((line) => `<!-- ${line} -->`),
    // Maven would trim a space away.
    ...(value ? [`<${name}${value === ' ' ? ' xml:space="preserve"' : ''}>${value}</${name}>`] : []),
  ]);
  return [
    '<!-- In the <configuration> of spring-boot-maven-plugin: -->',
    '<image>',
    '  <env>',
    ...lines.map((line) => `    ${line}`),
    '  </env>',
    '</image>',
  ];
}

/** Groovy and Kotlin both read this. */
function forGradle(variables: Variable[]): string[] {
  const lines = variables.flatMap(({ name, value, comment = [] }) => [
    ...comment.map((line) => `// ${line}`),
    ...(value ? [`environment.put("${name}", "${value}")`] : []),
  ]);
  return ['tasks.bootBuildImage {', ...lines.map((line) => `    ${line}`), '}'];
}

/** None where the buildpack cannot do what the plan says. It unpacks every jar without being asked. */
export function buildpackSnippets(plan: LaunchPlan, facts: LaunchFacts): Snippet[] {
  const hasSettings = plan.cache ? canTrain(plan, facts) : plan.springAot;
  if (!hasSettings || facts.isWar || !bootAtLeast(facts.bootVersion, 3, 3)) return [];
  const variables = [
    { name: 'BP_JVM_VERSION', value: `${facts.jdk}` },
    ...(plan.springAot ? [{ name: 'BP_SPRING_AOT_ENABLED', value: 'true' }] : []),
    ...(plan.cache ? cacheVariables(plan) : []),
  ];
  const files = facts.buildFile ? [facts.buildFile] : ['pom.xml', 'build.gradle or build.gradle.kts'];
  return files.map((path) => {
    const { name, language } = toolOf(path.replace(/ or .*/, ''));
    return name === 'Maven'
      ? { form: 'buildpack', path, language, code: forMaven(variables).join('\n') }
      : { form: 'buildpack-gradle', path, language, code: forGradle(variables).join('\n') };
  });
}
