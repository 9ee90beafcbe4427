/** Pairs each dry boot with the baseline's of the same profiles. */
import { type DryOutline, profileKey, profileLabel } from '../model/dry.ts';
import type { Measurement } from '../model/measurement.ts';

export function dryBootsOf(measurement: Measurement | undefined): Measurement[] {
  return [...(measurement?.dry ? [measurement] : []), ...(measurement?.dryProfiles ?? [])];
}

export function counterpartIn(base: Measurement | undefined, { dry }: Measurement): Measurement | undefined {
  return dryBootsOf(base).find((boot) => profileKey(boot.dry?.profiles ?? []) === profileKey(dry?.profiles ?? []));
}

export function profileOf({ dry, wiring }: Measurement): string {
  return profileLabel(dry?.profiles.length ? dry.profiles : (wiring?.profiles ?? []));
}

/** What the report says of each dry boot; nothing when there was none. */
export function outlineDryBoots(base: Measurement | undefined, head: Measurement): DryOutline[] | undefined {
  const outlines = dryBootsOf(head).map((boot) => {
    const before = counterpartIn(base, boot);
    return {
      profile: profileOf(boot),
      compared: !!before && !before.failure && !boot.failure,
      beans: boot.wiring?.beans.length ?? 0,
      created: boot.dry?.created ?? [],
    };
  });
  return outlines.length > 0 ? outlines : undefined;
}
