/** The shell commands that lay a service out, train its class cache and start it. `tune` prints them and runs them. */
import { quote } from 'shlex';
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
  /** Boot serves a WAR's pages only while it is one file whose name ends in `.war`. */
  isWar?: boolean;
  /** Its libraries lie beside it, so an image needs more than the jar. */
  isExtractedAlready?: boolean;
  /** Boot's `jarmode` refuses such a jar. A trial cannot show that, since its copy has no script. */
  hasLaunchScript?: boolean;
  /** As `Dialect.buildFile`. */
  buildFile?: string;
}

/** What the reader adds to the printed commands. A trial also keeps its files out of the service's directory. */
export interface Additions {
  directory?: string;
  trainingJavaArgs?: string[];
  serviceArgs?: string[];
}

export interface Recipe {
  /** Shell commands that put the jar in its place. Each may only run when the one before it has succeeded. */
  layout: string[];
  /** The same for the training run, which follows them. */
  training: string[];
  /** What `java` then starts, and with which flags. */
  jar: string;
  flags: string[];
}

/** The commands delete it, so its name is none that a project has for a module, and it never holds the given jar. */
export function directoryOf({ jarPath }: Pick<LaunchFacts, 'jarPath'>): string {
  let directory = 'bootgate-app';
  while (jarPath.split('/').includes(directory)) directory += '-new';
  return directory;
}

/** Keeps machine code out of an AOT cache. JDK 25 runs that code on any CPU, even one that lacks its instructions (JDK-8388703). */
export const PORTABLE_AOT_FLAGS = ['-XX:+UnlockDiagnosticVMOptions', '-XX:-AOTAdapterCaching'];
const EXIT_ON_REFRESH = '-Dspring.context.exit=onRefresh';
/** The exit code of a JVM that SIGTERM has stopped. */
const TERMINATED = 143;

export const CLASS_CACHES = {
  cds: { name: 'a CDS archive', file: 'app.jsa', train: '-XX:ArchiveClassesAtExit', use: '-XX:SharedArchiveFile' },
  aot: { name: "the JVM's AOT cache", file: 'app.aot', train: '-XX:AOTCacheOutput', use: '-XX:AOTCache' },
} as const;

/** The caches that the JDK writes in one training run, the faster one first. */
export function cachesOf(jdk: number): NonNullable<LaunchPlan['cache']>[] {
  return [...(jdk >= 25 ? (['aot'] as const) : []), ...(jdk >= 13 ? (['cds'] as const) : [])];
}

export const archiveName = ({ isWar }: Pick<LaunchFacts, 'isWar'>): string => (isWar ? 'app.war' : 'app.jar');
export const commandLine = (words: string[]): string => words.map(quote).join(' ');

/** One shell command that stops at the first failure. Unlike `set -e`, it does not close the terminal that it is pasted into. */
export const chained = (commands: string[]): string => commands.join(' \\\n  && ');

/**
 * The manifest keeps its entries, such as the version and `Add-Opens`. It lists the libraries in the jar's order, so
 * that the same classes win as before.
 */
function extractionWithJarTool({ jarPath, mainClass, bootVersion }: LaunchFacts, directory: string): string[] {
  const inDirectory = [
    `cd ${quote(directory)}`,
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
  return [commandLine(['cp', jarPath, `${directory}/fat.jar`]), `(${chained(inDirectory)})`];
}

/** A cache lies beside its own copy of the jar, and both go first, so that no later build can meet an old cache. */
function layoutOf(plan: LaunchPlan, facts: LaunchFacts, directory: string): Pick<Recipe, 'layout' | 'jar'> {
  const { jarPath } = facts;
  if (!plan.extract && !plan.cache) return { layout: [], jar: jarPath };
  const emptied = [commandLine(['rm', '-rf', directory]), commandLine(['mkdir', directory])];
  if (facts.isExtractedAlready) return { layout: emptied, jar: jarPath };

  const jar = `${directory}/${archiveName(facts)}`;
  const where = ['--destination', directory, '--application-filename', 'app.jar'];
  const filled = {
    tools: [commandLine(['java', '-Djarmode=tools', '-jar', jarPath, 'extract', ...where])],
    shell: extractionWithJarTool(facts, directory),
    copy: [commandLine(['cp', jarPath, jar])],
  };
  return { layout: [...emptied, ...filled[plan.extract ?? 'copy']], jar };
}

export function recipeOf(plan: LaunchPlan, facts: LaunchFacts, additions: Additions = {}): Recipe {
  const { directory = directoryOf(facts), trainingJavaArgs = [], serviceArgs = [] } = additions;
  const { layout, jar } = layoutOf(plan, facts, directory);
  const springAot = plan.springAot ? ['-Dspring.aot.enabled=true'] : [];
  if (!plan.cache) return { layout, training: [], jar, flags: springAot };

  const { file, train, use } = CLASS_CACHES[plan.cache];
  const cache = `${directory}/${file}`;
  const flagsWith = (...options: string[]): string[] => [
    ...(plan.cache === 'aot' ? PORTABLE_AOT_FLAGS : []),
    ...options,
    ...springAot,
  ];
  const java = (options: string[], args: string[] = []): string =>
    commandLine(['java', ...trainingJavaArgs, ...flagsWith(...options), '-jar', jar, ...args]);
  // The JVM's own exit code shows a crash even when the time runs out while it writes its cache.
  const untilTimeout = (options: string[]): string =>
    `(timeout --preserve-status ${facts.trainingSeconds} ${java(options, serviceArgs)} || test $? = ${TERMINATED})`;

  const training: string[] = [];
  if (!facts.trainingSeconds) training.push(java([`${train}=${cache}`, EXIT_ON_REFRESH], serviceArgs));
  else if (plan.cache === 'cds') training.push(untilTimeout([`${train}=${cache}`]));
  else {
    // In one step, a timeout during the long assembly of the cache would hide a crash's exit code.
    const recording = `-XX:AOTConfiguration=${cache}conf`;
    training.push(
      untilTimeout(['-XX:AOTMode=record', recording]),
      java(['-XX:AOTMode=create', recording, `${use}=${cache}`]),
      commandLine(['rm', '-f', `${cache}conf`]),
    );
  }
  // A JVM can exit with 0 without having written its cache.
  training.push(commandLine(['test', '-s', cache]));
  return { layout, training, jar, flags: flagsWith(`${use}=${cache}`) };
}
