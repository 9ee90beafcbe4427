/** Runs the dry boots of a check. They run side by side, and so never during a timed boot. */
import { availableParallelism } from 'node:os';
import { dryBoot, dryBootName, underProfiles } from '../measure/dry.ts';
import { profileKey } from '../model/dry.ts';
import { BootgateError } from '../model/errors.ts';
import type { Launch, Progress } from '../model/launch.ts';
import type { Measurement } from '../model/measurement.ts';
import { isVariable } from '../model/settings.ts';
import { counted, plain, say, type Text } from '../model/text.ts';

/** Each is a JVM with a heap of its own. */
const MOST_AT_ONCE = Math.min(4, Math.max(2, availableParallelism()));

type BootSource = { launch: Launch } | { measurement: Measurement };

interface Sides {
  base?: Measurement;
  head: Measurement;
  notices: Text[];
}

/** The measurement of `--dry`: one dry boot in place of the timed ones, and one for each further profile. */
export async function measureDry(launch: Launch, progress?: Progress, label = launch.name): Promise<Measurement> {
  const others = profileLaunches(launch).filter(({ profiles }) => profileKey(profiles) !== profileKey(launch.profiles));
  const [own, ...rest] = await bootAll([launch, ...others], label, progress);
  if (!own) throw new Error('The dry boot gave no measurement.');
  return rest.length > 0 ? { ...own, dryProfiles: rest.map(withoutLog) } : own;
}

/** Refuses a dry boot that lacked a connection or a secret, since nothing can be said of the service then. */
export function unlessBlocked(measurement: Measurement): Measurement {
  const { dry, failure } = measurement;
  if (dry?.blocked && failure) throw new BootgateError(`${failure.cause} Nothing was judged. ${failure.fix}`);
  return measurement;
}

/** Adds the launch's dry profiles to its finished timed boots. */
export async function withDryProfiles(
  timed: Measurement,
  launch: Launch,
  progress?: Progress,
  label = launch.name,
): Promise<Measurement> {
  const launches = profileLaunches(launch);
  if (launches.length === 0 || timed.failure || timed.dryProfiles) return timed;
  return { ...timed, dryProfiles: (await bootAll(launches, label, progress)).map(withoutLog) };
}

/** Measures both sides of a check: dry where the head is, else with `measureTimed` and then their dry profiles. */
export async function measureWithDryBoots<Timed extends Sides>(
  { base, head, progress }: { base?: BootSource; head: BootSource; progress?: Progress },
  measureTimed: (comparesTimes: boolean) => Promise<Timed>,
): Promise<Timed | (Sides & { paired?: undefined })> {
  const labelOf = ({ name }: Launch, role: string): string => (base ? `${name} (${role})` : name);
  if (isDry(head)) {
    const take = async (side: BootSource, role: string): Promise<Measurement> =>
      'launch' in side ? measureDry(side.launch, progress, labelOf(side.launch, role)) : side.measurement;
    const sides = { base: base && (await take(base, 'base')), head: await take(head, 'head') };
    if (!lacksNewKey(sides)) unlessBlocked(sides.head);
    if (sides.base?.failure && sides.base.dry && sides.head.failure) throw neitherStarts(sides.head);
    return { ...sides, notices: [] };
  }

  const dryBase = base && 'measurement' in base && base.measurement.dry ? base.measurement : undefined;
  const timed = await measureTimed(!dryBase);
  const complete = async (measured: Measurement, side: BootSource | undefined, role: string): Promise<Measurement> =>
    side && 'launch' in side ? withDryProfiles(measured, side.launch, progress, labelOf(side.launch, role)) : measured;
  return {
    ...timed,
    base: dryBase ?? (timed.base && (await complete(timed.base, base, 'base'))),
    head: await complete(timed.head, head, 'head'),
    notices: dryBase
      ? [say`The baseline is a dry boot, so the timed boot was compared with nothing.`, ...timed.notices]
      : timed.notices,
  };
}

/** A boot that ends for want of a key, which the base did without, is the change's doing. A variable is not. */
function lacksNewKey({ base, head }: Omit<Sides, 'notices'>): boolean {
  const needs = head.dry?.configuration?.filter(({ fault, name }) => fault === 'unresolved' && !isVariable(name));
  return !!base?.dry && !base.failure && !!needs?.length;
}

function isDry(side: BootSource): boolean {
  return 'launch' in side ? side.launch.dry === true : side.measurement.dry !== undefined;
}

function neitherStarts({ failure }: Measurement): BootgateError {
  return new BootgateError(
    `The dry boots of both the base and the head fail, so the change is not to blame. ${failure?.cause} ${failure?.fix}\n${failure?.sensitive?.analysis ?? ''}`,
  );
}

function profileLaunches(launch: Launch): Launch[] {
  const distinct = new Map((launch.dryProfiles ?? []).map((profiles) => [profileKey(profiles), profiles]));
  return [...distinct.values()].map((profiles) => underProfiles(launch, profiles));
}

/** The service's output may hold secrets, and the store strips it only from the main boot. */
function withoutLog({ failure, ...measurement }: Measurement): Measurement {
  return failure ? { ...measurement, failure: { ...failure, sensitive: undefined } } : measurement;
}

async function bootAll(launches: Launch[], label: string, progress: Progress = () => {}): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  const waiting = launches.entries();
  const work = async (): Promise<void> => {
    for (const [index, launch] of waiting) measurements[index] = await bootAloud(launch, label, progress);
  };
  // Every worker ends before an error is passed on, so that no JVM is left running.
  const outcomes = await Promise.allSettled(Array.from({ length: MOST_AT_ONCE }, work));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return measurements;
}

async function bootAloud(launch: Launch, label: string, progress: Progress): Promise<Measurement> {
  const tell = (line: string): void => progress(`${dryBootName({ ...launch, name: label })}: ${line}`);
  tell('starting');
  const measurement = await dryBoot(launch, tell);
  const { failure, wiring } = measurement;
  if (failure) tell(`failed. ${failure.sensitive?.analysis || failure.cause}`);
  else tell(plain(say`saw ${counted(wiring?.beans.length ?? 0, 'bean definition')}`));
  return measurement;
}
