import { rmSync } from 'node:fs';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BootgateError, messageOf } from '../model/errors.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import { formatDuration } from '../model/text.ts';
import { runBeforeBoot } from './before-boot.ts';
import { onCancel } from './cancel.ts';
import { Child } from './child.ts';
import { diagnose, type Ending } from './diagnose.ts';
import { agentFlag, ownFlags, serviceInvocation } from './invocation.ts';
import { type ExtraRecord, Recording } from './recording.ts';
import { spanKeysOf, toMeasurement } from './to-measurement.ts';

export interface BootOptions {
  /** JVM flags that steer the agent. They stay out of the measurement's environment. */
  agentFlags?: string[];
  progress?: Progress;
}

export interface RecordedBoot {
  measurement: Measurement;
  extra: ExtraRecord[];
  /** By the agent's span id. */
  spanKeys: Map<number, string>;
}

const FIRST_PROGRESS_MS = 5000;
const MAX_PROGRESS_GAP_MS = 30_000;
/** How long the agent gets to write what it has, and a failed service to finish its log. */
const LAST_WORDS_MS = 10_000;
const FAILED_EXIT_MS = 2000;

/** Starts the service once and stops it again. A service that does not start gives a measurement with a `failure`. */
export async function bootOnce(launch: Launch, progress?: Progress): Promise<Measurement> {
  return (await recordBoot(launch, { progress })).measurement;
}

/** As `bootOnce`, with what else the agent recorded. */
export async function recordBoot(launch: Launch, options: BootOptions = {}): Promise<RecordedBoot> {
  const first = await attempt(launch, options);
  if (!isOutsideTrouble(first.measurement.failure)) return first;
  options.progress?.(`${first.measurement.failure?.cause} Trying once more.`);

  const second = await attempt(launch, options);
  const { failure, boots } = second.measurement;
  if (!failure || !isOutsideTrouble(failure)) return second;
  const where = `${formatDuration(boots[0]?.wallMs ?? 0)} into the boot${failure.bean ? `, in bean ${failure.bean}` : ''}`;
  throw new BootgateError(
    `${failure.cause} It happened twice (${where}), so nothing was judged. ${failure.fix}\n${failure.sensitive?.analysis}`,
  );
}

function isOutsideTrouble(failure: Failure | undefined): boolean {
  return failure?.reason === 'connection-refused' || failure?.reason === 'port-taken';
}

async function attempt(launch: Launch, { agentFlags = [], progress = () => {} }: BootOptions): Promise<RecordedBoot> {
  const scratch = await mkdtemp(join(tmpdir(), 'bootgate-')).catch((error) => {
    throw new BootgateError(
      `Could not create a temporary directory: ${messageOf(error)}. Set TMPDIR to a writable one.`,
    );
  });
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  const withdraw = onCancel(removeScratch);
  try {
    const recording = new Recording(join(scratch, 'recording.jsonl'));
    const flags = [await agentFlag(recording.path), ...ownFlags(launch), ...agentFlags];
    const invocation = await serviceInvocation(launch, flags);
    await runBeforeBoot(launch, scratch);

    const child = await Child.start(invocation, join(scratch, 'service.log'));
    const startedAt = performance.now();
    const ending = await watch(child, launch, recording, progress).catch(async (error) => {
      await child.stop().finally(() => child.release());
      throw error;
    });
    const elapsedMs = performance.now() - startedAt;
    await child.stop().finally(() => child.release());

    for (const fault of recording.end?.faults ?? []) progress(`The agent could not record something: ${fault}`);
    const failure = diagnose(ending);
    const measurement = { ...toMeasurement(recording, launch, flags, elapsedMs), ...(failure && { failure }) };
    return { measurement, extra: recording.extra, spanKeys: spanKeysOf(recording) };
  } finally {
    withdraw();
    removeScratch();
  }
}

/** Waits until the service is ready, has failed or gone, or is out of time. */
async function watch(child: Child, launch: Launch, recording: Recording, progress: Progress): Promise<Ending> {
  const gone = (): boolean => {
    if (!child.exit) return false;
    if ('jar' in launch.target || child.exit.code !== 0) return true;
    // A start script may leave the JVM running in the background.
    const members = child.tree.members();
    return recording.start ? !members.includes(recording.start.pid) : members.length === 0;
  };
  const over = (): boolean => recording.read().end !== undefined || gone();

  const startedAt = performance.now();
  const left = (): number => launch.timeoutSeconds * 1000 - (performance.now() - startedAt);
  let gap = FIRST_PROGRESS_MS;
  while (!(await child.until(over, Math.min(gap, left()))) && left() > 0) {
    progress(`${formatDuration(performance.now() - startedAt)}: ${activityOf(recording)}`);
    gap = Math.min(gap * 1.3, MAX_PROGRESS_GAP_MS);
  }

  const timedOut = !over();
  if (timedOut && recording.start) {
    await writeFile(`${recording.path}.dump`, '');
    await child.until(over, LAST_WORDS_MS);
  }
  const reason = recording.end?.reason;
  if (reason === 'failed' || reason === 'shutdown') {
    // Only the exit code tells a finished job from a failure, and its shutdown hooks may take a while.
    await child.until(gone, reason === 'failed' ? FAILED_EXIT_MS : LAST_WORDS_MS);
  }
  return { launch, recording: recording.read(), exit: child.exit, timedOut, log: child.log.text() };
}

function activityOf({ start, progress }: Recording): string {
  if (!start) return 'waiting for SpringApplication.run';
  const innermost = progress?.open.at(-1);
  return `${progress?.beans ?? 0} beans so far${innermost ? `, now in ${innermost.kind} ${innermost.name}` : ''}`;
}
