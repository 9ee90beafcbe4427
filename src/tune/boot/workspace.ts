import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import which from 'which';
import { onCancel } from '../../measure/cancel.ts';
import { Child } from '../../measure/child.ts';
import { cannotWrite, OTHER_TEMPORARY_FOLDER, requireRoom } from '../../measure/disk.ts';
import { serviceEnvironment } from '../../measure/environment.ts';
import type { Invocation } from '../../measure/invocation.ts';
import { findJava, homeOf } from '../../measure/java.ts';
import { uncaughtClass } from '../../measure/log.ts';
import { BootgateError } from '../../model/errors.ts';
import type { Launch } from '../../model/launch.ts';

export interface ToolRun {
  succeeded: boolean;
  output: string;
}

const TOOL_TIMEOUT_MS = 10 * 60_000;
/** A JVM that is killed leaves its counters behind in /tmp, unless they are kept in memory. */
export const NO_COUNTER_FILE = '-XX:+PerfDisableSharedMem';

/** The temporary directory that holds every copy of the service, and the JDK's tools. It goes when Bootgate ends. */
export class Workspace {
  readonly java: string;
  private readonly root: string;
  private readonly withdraw: () => void;
  private directories = 0;

  constructor(readonly launch: Launch) {
    this.java = findJava(launch.java, serviceEnvironment(launch));
    try {
      this.root = mkdtempSync(join(tmpdir(), 'bootgate-tune-'));
    } catch (error) {
      throw cannotWrite(tmpdir(), error, OTHER_TEMPORARY_FOLDER);
    }
    this.withdraw = onCancel(() => this.remove(this.root));
  }

  newDirectory(): string {
    const directory = join(this.root, `${++this.directories}`);
    mkdirSync(directory);
    return directory;
  }

  remove(directory: string): void {
    rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  }

  close(): void {
    this.withdraw();
    this.remove(this.root);
  }

  /** `javac` or `jar` of the JDK that runs the service. */
  tool(name: string): string {
    const home = homeOf(this.java);
    // In JDK 8 the `java` on the PATH is often that of the JRE inside the JDK.
    const found = [home, dirname(home)].map((each) => which.sync(join(each, 'bin', name), { nothrow: true }));
    const tool = found.find(Boolean);
    if (tool) return tool;
    throw new BootgateError(`${this.java} has no ${name} beside it. Choose a full JDK with --java or JAVA_HOME.`);
  }

  /** Runs a process to its end. The JVM options that the environment holds for the service are kept from it. */
  async run(file: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<ToolRun> {
    const { JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS, ...inherited } = serviceEnvironment(this.launch);
    const quickJvm = { JAVA_TOOL_OPTIONS: `${NO_COUNTER_FILE} -XX:TieredStopAtLevel=1` };
    return this.runToEnd({ file, args, cwd, env: { ...inherited, ...quickJvm, ...env } }, TOOL_TIMEOUT_MS);
  }

  /** A JVM whose `main` has thrown is stopped, since the threads that a service left would keep it alive. */
  async runToEnd(invocation: Invocation, timeoutMs: number): Promise<ToolRun> {
    const child = await Child.start(invocation, join(this.newDirectory(), 'output.log'));
    try {
      await child.until(() => child.exit !== undefined || uncaughtClass(child.log.text()) !== undefined, timeoutMs);
      if (child.exit?.code !== 0) requireRoom(this.root);
      return { succeeded: child.exit?.code === 0, output: child.log.text() };
    } finally {
      await child.stop();
      child.release();
    }
  }
}
