import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BootgateError, messageOf } from '../model/errors.ts';
import { killGroupIfOrphaned, onCancel } from './cancel.ts';
import type { Invocation } from './invocation.ts';
import { Log } from './log.ts';
import { ProcessTree } from './process-tree.ts';

export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

const POLL_MS = 25;
/** Time to release locks and registrations before the service is killed. */
const SHUTDOWN_MS = 5000;

/** A running process that cannot outlive Bootgate until it is released. */
export class Child {
  exit: Exit | undefined;
  readonly tree: ProcessTree;
  readonly log: Log;
  private readonly pid: number;
  private readonly guards: (() => void)[];

  static async start({ file, args, cwd, env }: Invocation, logFile: string): Promise<Child> {
    const log = new Log(logFile);
    try {
      const started = spawn(file, args, {
        cwd,
        env,
        stdio: ['ignore', log.descriptor, log.descriptor],
        detached: process.platform !== 'win32',
        windowsHide: true,
        windowsVerbatimArguments: /cmd(\.exe)?$/i.test(file),
      });
      if (started.pid === undefined) throw (await once(started, 'error'))[0];
      const child = new Child(started.pid, log);
      started.once('exit', (code, signal) => {
        child.exit = { code, signal };
      });
      return child;
    } catch (error) {
      log.close();
      throw new BootgateError(`Could not start ${file}: ${messageOf(error)}. Check that it runs on this machine.`);
    }
  }

  private constructor(pid: number, log: Log) {
    this.pid = pid;
    this.tree = new ProcessTree(pid);
    this.log = log;
    this.guards = [onCancel(() => this.tree.signal('SIGKILL')), killGroupIfOrphaned(pid)];
  }

  /** Whether `condition` came true in time. */
  async until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    const deadline = performance.now() + timeoutMs;
    while (!condition()) {
      if (performance.now() > deadline) return false;
      this.log.trim();
      await sleep(POLL_MS);
    }
    return true;
  }

  signal(signal: NodeJS.Signals): void {
    if (!this.exit) process.kill(this.pid, signal);
  }

  /** Ends the process and everything that it started. */
  async stop(): Promise<void> {
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      this.tree.signal(signal);
      if (await this.until(() => this.exit !== undefined && this.tree.members().length === 0, SHUTDOWN_MS)) return;
    }
  }

  release(): void {
    for (const withdraw of this.guards) withdraw();
    this.log.close();
  }
}

export function describeExit({ code, signal }: Exit): string {
  return signal ? `was killed by ${signal}` : `exited with code ${code}`;
}
