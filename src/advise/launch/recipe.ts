/** The commands that extract a jar, train its class cache and start it. `tune` runs the same ones that are printed. */
import { quote } from 'shlex';
import type { Snippet } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';

export interface LaunchPlan {
  /** `tools`: with Boot's own `jarmode`, from Boot 3.3. `shell`: the same layout from the JDK's `jar`. */
  extract?: 'tools' | 'shell';
  cache?: 'cds' | 'aot';
  springAot?: boolean;
  /** The jar lacks Spring AOT's code, so its build has to generate that first. */
  aotBuild?: boolean;
}

export interface LaunchFacts {
  /** As the reader would type it. */
  jarPath: string;
  mainClass: string;
  bootVersion: string;
  /** The JDK's feature release, such as 17. */
  jdk: number;
  /** When to stop the training run. Absent where Spring can exit by itself once its context is refreshed. */
  trainingSeconds?: number;
  /** Its libraries lie beside it, so an image needs more than the jar. */
  isExtractedAlready?: boolean;
  /** Boot's `jarmode` refuses such a jar. A trial cannot show that, since its copy has no script. */
  hasLaunchScript?: boolean;
}

export const EXTRACTED_DIRECTORY = 'application';
export const EXTRACTED_JAR = `${EXTRACTED_DIRECTORY}/app.jar`;

export const CLASS_CACHES = {
  cds: { name: 'a CDS archive', file: 'app.jsa', train: '-XX:ArchiveClassesAtExit', use: '-XX:SharedArchiveFile' },
  aot: { name: "the JVM's AOT cache", file: 'app.aot', train: '-XX:AOTCacheOutput', use: '-XX:AOTCache' },
} as const;

/** The caches that the JDK writes in one training run, the faster one first. */
export function cachesOf(jdk: number): NonNullable<LaunchPlan['cache']>[] {
  return [...(jdk >= 25 ? (['aot'] as const) : []), ...(jdk >= 13 ? (['cds'] as const) : [])];
}

export function extractArguments(jarPath: string): string[] {
  const where = ['--destination', EXTRACTED_DIRECTORY, '--application-filename', 'app.jar'];
  return ['-Djarmode=tools', '-jar', jarPath, 'extract', ...where];
}

/**
 * One shell command. The manifest keeps its entries, such as the version and `Add-Opens`. It lists the libraries in the
 * jar's order, so that the same classes win as before.
 */
export function extractScript({ jarPath, mainClass, bootVersion }: LaunchFacts): string {
  const steps = [
    `mkdir ${EXTRACTED_DIRECTORY}`,
    `cp ${quote(jarPath)} ${EXTRACTED_DIRECTORY}/fat.jar`,
    `cd ${EXTRACTED_DIRECTORY}`,
    'jar xf fat.jar',
    'mv BOOT-INF/lib lib',
    // That entry names a class of Boot's launcher, which is left behind.
    ...(bootAtLeast(bootVersion, 3, 2) ? ['rm -f META-INF/services/java.nio.file.spi.FileSystemProvider'] : []),
    'cp -R META-INF BOOT-INF/classes',
    'jar cfm app.jar META-INF/MANIFEST.MF -C BOOT-INF/classes .',
    "echo 'Class-Path: ' > manifest.txt",
    String.raw`jar tf fat.jar | sed -n 's|^BOOT-INF/\(lib/.*\.jar\)$|  \1|p' >> manifest.txt`,
    `jar ufme app.jar manifest.txt ${quote(mainClass)}`,
    'rm -rf fat.jar manifest.txt BOOT-INF META-INF org',
  ];
  return `(${steps.join(' \\\n  && ')})`;
}

function springAotFlags(plan: LaunchPlan): string[] {
  return plan.springAot ? ['-Dspring.aot.enabled=true'] : [];
}

export function trainingFlags(plan: LaunchPlan, facts: LaunchFacts, cacheFile: string): string[] {
  if (!plan.cache) return [];
  const exit = facts.trainingSeconds ? [] : ['-Dspring.context.exit=onRefresh'];
  return [`${CLASS_CACHES[plan.cache].train}=${cacheFile}`, ...exit, ...springAotFlags(plan)];
}

export function startFlags(plan: LaunchPlan, cacheFile: string): string[] {
  return [...(plan.cache ? [`${CLASS_CACHES[plan.cache].use}=${cacheFile}`] : []), ...springAotFlags(plan)];
}

const commandLine = (words: string[]): string => words.map(quote).join(' ');

function commandsOf(plan: LaunchPlan, facts: LaunchFacts): { prepare: string[]; start: string[] } {
  const jar = plan.extract ? EXTRACTED_JAR : facts.jarPath;
  const cacheFile = plan.cache ? CLASS_CACHES[plan.cache].file : '';
  const prepare: string[] = [];
  if (plan.extract === 'tools') prepare.push(commandLine(['java', ...extractArguments(facts.jarPath)]));
  if (plan.extract === 'shell') prepare.push(extractScript(facts));
  if (plan.cache) {
    const training = commandLine(['java', ...trainingFlags(plan, facts, cacheFile), '-jar', jar]);
    const { trainingSeconds } = facts;
    prepare.push(trainingSeconds ? `timeout ${trainingSeconds} ${training} || test -s ${cacheFile}` : training);
  }
  return { prepare, start: ['java', ...startFlags(plan, cacheFile), '-jar', jar] };
}

function dockerfile(plan: LaunchPlan, facts: LaunchFacts): string {
  const { prepare, start } = commandsOf(plan, { ...facts, jarPath: 'app.jar' });
  const inContext = /^(\.\.|\/|\w:)/.test(facts.jarPath) ? facts.jarPath.replace(/.*\//s, '') : facts.jarPath;
  const execForm = (words: string[]): string => `[${words.map((word) => JSON.stringify(word)).join(', ')}]`;
  return [
    `FROM eclipse-temurin:${facts.jdk}-jdk`,
    'WORKDIR /app',
    `COPY ${execForm([inContext, 'app.jar'])}`,
    ...prepare.map((command) => `RUN ${command}`),
    `ENTRYPOINT ${execForm(start)}`,
  ].join('\n');
}

/** Paketo's buildpack always unpacks the jar, and trains a cache from Boot 3.3. */
function buildpackSettings(plan: LaunchPlan, facts: LaunchFacts): string[] {
  if (!bootAtLeast(facts.bootVersion, 3, 3) || (!plan.cache && !plan.springAot)) return [];
  return [
    "# In the image's <env> of spring-boot-maven-plugin, or the environment of Gradle's bootBuildImage:",
    `BP_JVM_VERSION=${facts.jdk}`,
    ...(plan.cache ? [plan.cache === 'aot' ? 'BP_JVM_AOTCACHE_ENABLED=true' : 'BP_JVM_CDS_ENABLED=true'] : []),
    ...(plan.springAot ? ['BP_SPRING_AOT_ENABLED=true'] : []),
  ];
}

/** Three alternatives. The last line of the shell form starts the service. */
export function launchSnippets(plan: LaunchPlan, facts: LaunchFacts): Snippet[] {
  const { prepare, start } = commandsOf(plan, facts);
  const buildpack = buildpackSettings(plan, facts);
  return [
    { form: 'shell', path: 'a terminal', language: 'sh', code: [...prepare, commandLine(start)].join('\n') },
    { form: 'docker', path: 'Dockerfile', language: 'dockerfile', code: dockerfile(plan, facts) },
    { form: 'buildpack', path: 'pom.xml or build.gradle', language: 'properties', code: buildpack.join('\n') },
  ].flatMap((snippet) =>
    snippet.code && (snippet.form === 'shell' || !facts.isExtractedAlready)
      ? { ...snippet, code: `${snippet.code}\n` }
      : [],
  );
}
