import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { isDynamicPattern } from 'tinyglobby';
import type { Side } from '../gate/gate.ts';
import { resolveLaunch } from '../gate/launch/resolve.ts';
import { downloadedBaseline, isJar, readMeasurement } from '../measure/store.ts';
import { BootgateError } from '../model/errors.ts';
import type { Launch } from '../model/launch.ts';
import type { GivenLaunch, LaunchSettings } from '../model/launch-settings.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Flags } from './flags.ts';

function environment(assignments: string[]): Record<string, string> {
  const entries = assignments.map((assignment, index) => {
    const equals = assignment.indexOf('=');
    // Not quoted, since it may be a secret that lost its name.
    if (equals < 1) throw new BootgateError(`--env number ${index + 1} is not an assignment. Write it as NAME=value.`);
    return [assignment.slice(0, equals), assignment.slice(equals + 1)];
  });
  return Object.fromEntries(entries);
}

async function isDirectory(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

async function workingDirectory(path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  if (await isDirectory(path)) return resolve(path);
  throw new BootgateError(`--cwd ${path} is not a directory. Give the directory that the service should start in.`);
}

/** What the command line sets. `argument` is a jar, a glob or a project's directory. */
export function givenLaunch(argument: string | undefined, flags: Flags): GivenLaunch {
  return {
    jar: argument,
    command: argument === undefined ? flags.command : undefined,
    name: flags.name,
    // A relative path is meant from here, not from --cwd; a bare name is looked up on the PATH.
    java: flags.java && /[\\/]/.test(flags.java) ? resolve(flags.java) : flags.java,
    javaArgs: flags.javaArg,
    serviceArgs: flags.serviceArgs.length > 0 ? flags.serviceArgs : undefined,
    profiles: flags.profile,
    env: environment(flags.env ?? []),
    beforeBoot: flags.beforeBoot,
    timeoutSeconds: flags.timeout,
    readyAt: flags.readyAt,
    requests: flags.requests,
    dry: flags.dry,
    dryProfiles: flags.dryProfile,
    dryAllowedHosts: flags.dryAllowHost,
  };
}

/** Without `argument`: `--command`, else the jar that the policy file names, else the project's own. */
export async function launchFrom(
  argument: string | undefined,
  flags: Flags,
  written: LaunchSettings = {},
): Promise<Launch> {
  const given = { ...givenLaunch(argument, flags), workingDirectory: await workingDirectory(flags.cwd) };
  const isProject = argument !== undefined && (await isDirectory(argument)) && !(await isJar(argument));
  const directory = resolve(isProject ? argument : '.');
  // The file's jar is meant from here, so another project's directory takes its place.
  const settings = directory === process.cwd() ? written : { ...written, jar: undefined };
  return resolveLaunch(isProject ? { ...given, jar: undefined } : given, settings, {
    directory,
    commandName: basename(resolve(flags.cwd ?? '.')) || 'service',
  });
}

async function isStored(argument: string): Promise<boolean> {
  const isGlob = !existsSync(argument) && isDynamicPattern(argument);
  return !isGlob && !(await isJar(argument)) && !(await isDirectory(argument));
}

export async function sideFrom(argument: string | undefined, flags: Flags, written?: LaunchSettings): Promise<Side> {
  const path = argument && (await downloadedBaseline(argument));
  if (path === undefined || !(await isStored(path))) return { launch: await launchFrom(argument, flags, written) };
  const measurement = await readMeasurement(path);
  return { measurement: { ...measurement, name: flags.name ?? measurement.name } };
}

/** What `--dry` judges of a stored head: its dry boots, without the timed ones. */
export function dryPartOf(measurement: Measurement, path: string | undefined): Measurement {
  if (measurement.dry) return measurement;
  const [first, ...dryProfiles] = measurement.dryProfiles ?? [];
  if (first) return { ...first, name: measurement.name, dryProfiles };
  throw new BootgateError(`${path} holds no dry boot. Measure it again with --dry, or give the jar.`);
}
