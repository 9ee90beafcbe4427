import { differenceFrom, fingerprintOf, readBuildInputs } from '../measure/fingerprint/index.ts';
import type { Launch, OutsideFiles, Progress } from '../model/launch.ts';
import type { Measurement } from '../model/measurement.ts';
import { say, type Text } from '../model/text.ts';

export interface UnchangedBuild {
  /** The baseline's boots as this build's measurement. The caller gives it a commit and a history. */
  measurement: Measurement;
  notice: Text;
}

interface UnchangedOptions {
  /** Whoever asks for a number of boots gets them. */
  runs?: number;
  progress?: Progress;
}

/** What stands in for booting, when the launch would boot exactly what the baseline booted. */
export async function unchangedBuild(
  baseline: Measurement | undefined,
  launch: Launch,
  { runs, progress }: UnchangedOptions = {},
): Promise<UnchangedBuild | undefined> {
  if (runs !== undefined || !baseline?.fingerprint || baseline.failure) return undefined;
  const difference = await differenceFrom(baseline.fingerprint, launch);
  progress?.(`${launch.name}: ${difference ? `booting, because ${difference}` : 'unchanged, so it is not booted'}`);
  if (difference) return undefined;
  const { commit, history, ...measured } = baseline;
  const times = baseline.dry ? say`` : say` The times are the baseline's.`;
  return {
    measurement: { ...measured, name: launch.name, createdAt: new Date().toISOString() },
    notice: say`The build is unchanged, so it was not booted: the jar's contents, the configuration outside it, the launch settings and the JDK match the baseline's.${times} To boot it anyway, set ${'runs'}.`,
  };
}

/** Takes the measurement, and adds the fingerprint by which a later build can be found unchanged. */
export async function withFingerprint(
  launch: Launch,
  measure: (launch: Launch) => Promise<Measurement>,
): Promise<Measurement> {
  const inputs = await readBuildInputs(launch).catch(() => undefined);
  const boots: (OutsideFiles | undefined)[] = [];
  const measurement = await measure({ ...launch, onOutsideFiles: (files) => boots.push(files) });

  const sawEveryInput = boots.length > 0 && boots.every((files) => files?.complete);
  // The JVM holds a cache against the jars' timestamps, which a fingerprint leaves out.
  if (!inputs || !sawEveryInput || measurement.failure || measurement.environment.classCache) return measurement;
  const paths = boots.flatMap((files) => files?.paths ?? []);
  return { ...measurement, fingerprint: await fingerprintOf(launch, inputs, paths).catch(() => undefined) };
}
