/** The truth of the benchmark: a boot without the agent, with the service's database. */
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { quote } from 'shlex';
import { Child } from '../../src/measure/child.ts';
import { lastLines } from '../../src/measure/log.ts';

export interface Truth {
  starts: boolean;
  /** The log's last exception, when it does not. */
  cause?: string;
}

/** Boot 2.5 and later log this once the runners have ended. */
const LOG_READINESS = '--logging.level.org.springframework.boot.availability=debug';
const READY = 'changed to ACCEPTING_TRAFFIC';
const CAUSE = /^(?:Caused by: |Description:\s+|[\w.]+Exception: ).*/gm;
/** A service whose start failed can be kept alive by a thread of its own. */
const FAILED = /Application run failed|APPLICATION FAILED TO START/;
const POLL_MS = 1000;
const TIMEOUT_MS = 15 * 60_000;

/** `command` is a shell command that takes Spring's arguments at its end, with `{jar}` for the jar. */
export async function realBoot(command: string, jar: string, profile: string, scratch: string): Promise<Truth> {
  const line = `${command.replace('{jar}', quote(jar))} --spring.profiles.active=${quote(profile)} ${LOG_READINESS}`;
  const invocation = { file: 'sh', args: ['-c', line], cwd: scratch, env: process.env };
  const logFile = join(scratch, 'service.log');
  await rm(logFile, { force: true });
  const child = await Child.start(invocation, logFile);
  try {
    for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline; ) {
      const hadFailed = FAILED.test(child.log.text());
      const hasExited = await child.until(() => child.exit !== undefined, POLL_MS);
      const log = child.log.text();
      if (log.includes(READY)) return { starts: true };
      if (hasExited || hadFailed) return { starts: false, cause: log.match(CAUSE)?.at(-1)?.replace(/\s+/g, ' ') };
    }
    throw new Error(`The service neither started nor failed:\n${lastLines(child.log.text(), 20)}`);
  } finally {
    child.tree.signal('SIGKILL');
    await child.stop();
    child.release();
  }
}
