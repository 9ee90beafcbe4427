import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Launch, Progress } from '../model/launch.ts';
import { formatDuration } from '../model/text.ts';
import { attachError, ranWithoutAgent } from './attach.ts';
import type { Child, Exit } from './child.ts';
import { requireRoom } from './disk.ts';
import type { Recording } from './recording.ts';

/** How a boot ended. */
export interface Ending {
  launch: Launch;
  recording: Recording;
  /** Set when the process ended by itself. */
  exit?: Exit;
  timedOut: boolean;
  elapsedMs: number;
  log: string;
  /** The start of the log, which a long one has lost. */
  firstLog: string;
}

/** With a full heap the agent may be unable to write, while other threads keep the JVM alive. */
const MAIN_OUT_OF_MEMORY =
  /in thread "main" java\.lang\.OutOfMemoryError|OutOfMemoryError thrown from the \w+ in thread "main"/;

const ROUND_MS = 1000;
const FIRST_PROGRESS_MS = 5000;
const MAX_PROGRESS_GAP_MS = 30_000;
/** How long Spring Boot may show in the log without a recording: a command may start another service first. */
const UNRECORDED_MS = 4000;
/** How long the agent gets to write what it has, and a failing service to close. */
const LAST_WORDS_MS = 12_000;
/** How long a failed service gets to finish its log. */
const LAST_LINES_MS = 2000;
/** Only its exit code tells a finished job from a failure, and its shutdown hooks come first. */
const JOB_EXIT_MS = 45_000;

interface WatchOptions {
  progress: Progress;
  /** Whether this boot is of no use, and need not go on. */
  isVoid: () => boolean;
}

/** Waits until the service is ready, has failed or gone, or is out of time. */
export async function watch(
  child: Child,
  launch: Launch,
  recording: Recording,
  options: WatchOptions,
): Promise<Ending> {
  const { progress, isVoid } = options;
  const startedAt = performance.now();
  const elapsed = (): number => performance.now() - startedAt;
  const handedOver = handOverCheck(child, launch);
  const exited = (): boolean => child.exit !== undefined;
  const over = (): boolean => recording.read().end !== undefined || (exited() && !handedOver()) || isVoid();

  const folder = dirname(recording.path);
  const timeoutMs = launch.timeoutSeconds * 1000;
  let nextProgress = FIRST_PROGRESS_MS;
  let failingMs = 0;
  let unrecordedMs = 0;
  while (!(await child.until(over, Math.min(ROUND_MS, timeoutMs - elapsed()))) && elapsed() < timeoutMs) {
    requireRoom(folder);
    const log = child.log.text();
    unrecordedMs = !recording.start && ranWithoutAgent(launch, log) ? unrecordedMs + ROUND_MS : 0;
    if (unrecordedMs > UNRECORDED_MS || (!recording.start && attachError(log))) break;
    const failed = recording.failure !== undefined && recording.failure.context === recording.ownContext;
    failingMs = failed || MAIN_OUT_OF_MEMORY.test(log) ? failingMs + ROUND_MS : 0;
    if (failingMs > LAST_WORDS_MS) break;
    // Notes the descendants while their parents are there to trace them by.
    child.tree.members();
    if (elapsed() >= nextProgress) {
      progress(`${formatDuration(elapsed())}: ${describeProgress(recording)}`);
      nextProgress = elapsed() + Math.min(Math.max(FIRST_PROGRESS_MS, elapsed() / 4), MAX_PROGRESS_GAP_MS);
    }
  }

  const elapsedMs = elapsed();
  const timedOut = !over();
  // Asked before the service has closed, which may free what it had filled.
  if (recording.end?.reason !== 'ready') requireRoom(folder);
  if (timedOut && recording.start) {
    await writeFile(`${recording.path}.dump`, '');
    await child.until(over, LAST_WORDS_MS);
  } else if (timedOut && 'jar' in launch.target && process.platform !== 'win32') {
    // The agent is not running yet, but the JVM can print its own stacks.
    child.signal('SIGQUIT');
    await child.until(() => child.log.text().includes('"Reference Handler"'), LAST_LINES_MS);
  }
  if (recording.end?.reason === 'failed') await child.until(exited, LAST_LINES_MS);
  if (recording.end?.reason === 'shutdown') {
    await child.until(exited, recording.hasStarted ? JOB_EXIT_MS : LAST_LINES_MS);
  }
  return {
    launch,
    recording: recording.read(),
    exit: child.exit,
    timedOut,
    elapsedMs,
    log: child.log.text(),
    firstLog: child.log.beginning(),
  };
}

/** A start script that succeeds may have left the JVM running. Looking is too costly to do at every poll. */
function handOverCheck(child: Child, launch: Launch): () => boolean {
  let running = true;
  let nextLook = 0;
  return () => {
    if ('jar' in launch.target || child.exit?.code !== 0) return false;
    if (running && performance.now() >= nextLook) {
      running = child.tree.members().length > 0;
      nextLook = performance.now() + ROUND_MS;
    }
    return running;
  };
}

function describeProgress({ start, progress, open }: Recording): string {
  if (!start) return 'waiting for SpringApplication.run';
  const innermost = open.at(-1);
  return `${progress?.beans ?? 0} beans so far${innermost ? `, now in ${innermost.kind} ${innermost.name}` : ''}`;
}
