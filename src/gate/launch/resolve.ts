/** Makes one launch of inputs or flags and the policy file, for the Action and the CLI alike. */
import { realpath } from 'node:fs/promises';
import { findJar, serviceName } from '../../measure/find-jar.ts';
import { isInside } from '../../measure/paths.ts';
import { BootgateError } from '../../model/errors.ts';
import { type Launch, launchOf } from '../../model/launch.ts';
import type { GivenLaunch, LaunchSettings } from '../../model/launch-settings.ts';

export interface LaunchPlace {
  /** Where a jar's path starts. */
  directory: string;
  /** The name of a service that a command starts, unless it is given one. */
  commandName: string;
}

/** Key by key, the first of these that sets it. */
export function firstSet<Settings extends object>(...layers: Settings[]): Settings {
  const entries = layers.toReversed().flatMap((layer) => Object.entries(layer));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Settings;
}

export async function resolveLaunch(given: GivenLaunch, written: LaunchSettings, place: LaunchPlace): Promise<Launch> {
  const { jar: pattern, command, requests, ...settings } = firstSet<GivenLaunch>(given, written);
  const common = { ...settings, noRequests: requests === false };
  if (command) return launchOf({ command }, { name: place.commandName, ...common });
  const jar = await findJar(pattern, place.directory);
  if (written.jar && !given.jar) await requireInside(place.directory, jar);
  return launchOf({ jar }, { name: serviceName(jar), ...common });
}

/** A link or a glob can lead out where the path as it is written does not. */
async function requireInside(directory: string, jar: string): Promise<void> {
  if (isInside(await realpath(directory), await realpath(jar))) return;
  throw new BootgateError(
    `The policy's launch.jar leads out of ${directory}. Give such a jar in the workflow or on the command line.`,
  );
}
