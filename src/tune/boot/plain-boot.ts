/** Boots a service without the agent, and gives the time until it is ready. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runBeforeBoot } from '../../measure/before-boot.ts';
import { Child, describeExit } from '../../measure/child.ts';
import { requireRoom } from '../../measure/disk.ts';
import { serviceInvocation } from '../../measure/invocation.ts';
import { lastLines } from '../../measure/log.ts';
import { BootgateError } from '../../model/errors.ts';
import type { Launch } from '../../model/launch.ts';
import { Compiler } from '../jar/compiler.ts';
import { ServiceJar } from '../jar/service-jar.ts';
import { READY_FILE_PROPERTY, withReadyListener } from './ready-listener.ts';
import { NO_COUNTER_FILE, Workspace } from './workspace.ts';

export interface PlainBoot {
  /** From the start of the process to readiness, by the wall clock. */
  readyMs: number;
  /** In use after a collection. Absent for a job that exits at once. */
  heapBytes?: number;
  /** At readiness. Linux only. */
  residentBytes?: number;
}

/** The message quotes the service's log, which `outcome` does not. */
export class PlainBootFailure extends BootgateError {
  constructor(
    readonly outcome: string,
    log: string,
  ) {
    super(
      `Without the agent the service ${outcome}. Check that it starts with java -jar.\n${lastLines(log, 20)}`.trim(),
    );
  }
}

/** The last figures of each kind, since a parent context is ready before the service is. */
function readyFileOf(path: string): Record<string, number[]> {
  const lines = existsSync(path) ? readFileSync(path, 'latin1').split('\n').slice(0, -1) : [];
  return Object.fromEntries(
    lines.map((line) => line.split(' ')).map(([kind, ...figures]) => [kind, figures.map(Number)]),
  );
}

/** The launch's jar must hold the ready listener. */
export async function bootPlainly(launch: Launch, workspace: Workspace): Promise<PlainBoot> {
  const scratch = workspace.newDirectory();
  const file = join(scratch, 'ready');
  const invocation = await serviceInvocation(launch, [`-D${READY_FILE_PROPERTY}=${file}`]);
  await runBeforeBoot(launch, scratch);

  const spawnedAt = Date.now();
  const child = await Child.start(invocation, join(scratch, 'service.log'));
  try {
    const last = launch.readyAt === 'started' ? 'started' : 'memory';
    await child.until(() => child.exit !== undefined || last in readyFileOf(file), launch.timeoutSeconds * 1000);
    const { started, ready, memory: [heapBytes, residentBytes] = [] } = readyFileOf(file);
    // A job may exit inside a runner, and is then never ready.
    const jobEnd = started && child.exit?.code === 0 ? Date.now() : undefined;
    const readyAt = (launch.readyAt === 'started' ? started?.[0] : undefined) ?? ready?.[0] ?? jobEnd;
    if (readyAt) return { readyMs: readyAt - spawnedAt, heapBytes, residentBytes: residentBytes || undefined };
    requireRoom(scratch);
    const outcome = child.exit ? describeExit(child.exit) : `was not ready within ${launch.timeoutSeconds} s`;
    throw new PlainBootFailure(outcome, child.log.text());
  } finally {
    await child.stop();
    child.release();
    workspace.remove(scratch);
  }
}

/** Keeps what the service and its JVM write to the temporary directory inside the workspace. */
export function containedIn(workspace: Workspace, launch: Launch): Launch {
  return { ...launch, javaArgs: [`-Djava.io.tmpdir=${workspace.newDirectory()}`, NO_COUNTER_FILE, ...launch.javaArgs] };
}

export interface PlainBooter {
  /** Throws a `PlainBootFailure` when the service does not start. */
  boot(): Promise<PlainBoot>;
  /** Removes the copy. */
  close(): void;
}

/** Prepares a temporary copy of the launch's jar, which can then be booted any number of times. It needs a JDK. */
export async function plainBooter(launch: Launch): Promise<PlainBooter> {
  if (!('jar' in launch.target)) throw new BootgateError('Only a jar can be timed without the agent. Give the jar.');
  const original = await ServiceJar.read(launch.target.jar);
  const workspace = new Workspace(launch);
  try {
    const jar = join(workspace.newDirectory(), basename(launch.target.jar));
    await (await withReadyListener(original, await Compiler.create(original, workspace), workspace)).write(jar);
    const copy = containedIn(workspace, { ...launch, target: { jar } });
    return { boot: () => bootPlainly(copy, workspace), close: () => workspace.close() };
  } catch (error) {
    workspace.close();
    throw error;
  }
}
