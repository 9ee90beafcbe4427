import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Http } from '../model/effects.ts';
import { BootgateError } from '../model/errors.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import { formatDuration } from '../model/text.ts';
import { type AgentOption, agentOptionsFor, isInTheWay } from './attach.ts';
import { runBeforeBoot } from './before-boot.ts';
import { onCancel } from './cancel.ts';
import { Child } from './child.ts';
import { withContents } from './contents/index.ts';
import { withBuildFacts } from './dependencies/index.ts';
import { diagnose } from './diagnose.ts';
import { cannotWrite, OTHER_TEMPORARY_FOLDER, requireRoom } from './disk.ts';
import { agentFlag, ownFlags, serviceInvocation } from './invocation.ts';
import { type ExtraRecord, Recording } from './recording.ts';
import { announceRequests, askService } from './requests/index.ts';
import { stateOf, storedStateOf } from './state.ts';
import { spanKeysOf, toMeasurement } from './to-measurement.ts';
import { type Ending, watch } from './watch.ts';

export interface BootOptions {
  /** JVM flags that steer the agent. They stay out of the measurement's environment. */
  agentFlags?: string[];
  progress?: Progress;
  /** False spares the inventory, for a boot whose wiring would not be kept. */
  wiring?: boolean;
  /** True also looks inside the beans. */
  state?: boolean;
}

export interface RecordedBoot {
  measurement: Measurement;
  extra: ExtraRecord[];
  /** By the agent's span id. */
  spanKeys: Map<number, string>;
}

/** Starts the service once and stops it again. A service that does not start gives a measurement with a `failure`. */
export async function bootOnce(launch: Launch, options?: BootOptions): Promise<Measurement> {
  return (await recordBoot(launch, options)).measurement;
}

/** As `bootOnce`, with what else the agent recorded. */
export async function recordBoot(launch: Launch, options: BootOptions = {}): Promise<RecordedBoot> {
  const first = await attempt(launch, options);
  if (launch.dry || !isOutsideTrouble(first.measurement.failure)) return first;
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

/** By target, the options that are left to try, so that only the first boot has to find the right one. */
const agentOptions = new WeakMap<Launch['target'], AgentOption[]>();

async function attempt(launch: Launch, options: BootOptions): Promise<RecordedBoot> {
  const [option = '-javaagent:', ...others] = agentOptions.get(launch.target) ?? agentOptionsFor(launch.target);
  const recorded = await bootWith(option, others.length > 0, launch, options);
  if (recorded) return recorded;
  options.progress?.('Starting again with the agent attached in another way, which the JVM needs here.');
  agentOptions.set(launch.target, others);
  return attempt(launch, options);
}

/** Nothing when `mayGiveUp` is set and this way of attaching the agent does not suit the JVM. */
async function bootWith(
  option: AgentOption,
  mayGiveUp: boolean,
  launch: Launch,
  options: BootOptions,
): Promise<RecordedBoot | undefined> {
  const { agentFlags = [], progress = () => {}, wiring = true, state = false } = options;
  const scratch = await mkdtemp(join(tmpdir(), 'bootgate-')).catch((error) => {
    throw cannotWrite(tmpdir(), error, OTHER_TEMPORARY_FOLDER);
  });
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  const withdraw = onCancel(removeScratch);
  try {
    requireRoom(scratch);
    const recording = new Recording(join(scratch, 'recording.jsonl'));
    const agent = await agentFlag(launch.target, recording.path, option);
    const flags = [
      agent,
      ...ownFlags(launch),
      `-Dbootgate.wiring=${wiring}`,
      `-Dbootgate.state=${state}`,
      ...agentFlags,
    ];
    const invocation = await serviceInvocation(launch, flags);
    await runBeforeBoot(launch, scratch);

    const mayAsk = wiring && !launch.dry;
    const mark = mayAsk && !launch.noRequests ? await announceRequests(recording) : undefined;
    const child = await Child.start(invocation, join(scratch, 'service.log'));
    const isVoid = (log = ''): boolean => mayGiveUp && isInTheWay(option, recording, log);
    const watchAndAsk = async (): Promise<[Ending, Http | undefined]> => [
      await watch(child, launch, recording, { progress, isVoid }),
      mayAsk ? await askService(child, recording, mark) : undefined,
    ];
    const [ending, http] = await watchAndAsk().finally(async () => {
      await child.stop();
      child.release();
    });

    if (isVoid(ending.firstLog + ending.log)) return undefined;
    for (const fault of recording.end?.faults ?? []) progress(`The agent could not record something: ${fault}`);
    launch.onOutsideFiles?.(recording.files);
    const failure = diagnose(ending);
    const measurement = {
      ...toMeasurement(recording, launch, flags, ending.elapsedMs, ending.firstLog),
      ...(http && { http }),
      ...(failure && { failure }),
    };
    const lostInventory = wiring && recording.hasStarted && !recording.failure && !recording.wiring;
    if (lostInventory) measurement.missingHooks.push('wiring:inventory');
    const described = await withBuildFacts(measurement, launch);
    const built = await withContents(described, recording.wiring?.classPath ?? [], {
      ownJars: launch.ownJars,
      progress,
    });
    if (state && !failure) {
      built.state = wiring ? storedStateOf(recording.extra, built, launch.ownJars) : stateOf(recording.extra);
    }
    return {
      measurement: built,
      extra: recording.extra,
      spanKeys: spanKeysOf(recording),
    };
  } finally {
    withdraw();
    removeScratch();
  }
}
