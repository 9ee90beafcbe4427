import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { getInput } from '@actions/core';
import { split } from 'shlex';
import { z } from 'zod';
import { profilesIn } from '../model/dry.ts';
import { BootgateError } from '../model/errors.ts';
import type { GivenLaunch } from '../model/launch-settings.ts';

export interface Inputs {
  token: string;
  role: 'service' | 'part' | 'merge';
  /** A setting that is absent here is the policy file's to make. */
  launch: GivenLaunch & { workingDirectory: string };
  runs?: number;
  sample: boolean;
  config?: string;
  baseJar?: string;
  baselineFile?: string;
  requireBaseline: boolean;
  baselineWaitSeconds: number;
  sameRunnerCheck: boolean;
  retentionDays?: number;
  reportRetentionDays?: number;
  reportArtifact: 'zipped' | 'unzipped' | 'none';
  comment: 'always' | 'findings' | 'never';
  acceptLabel?: string;
  services: string[];
  selected?: string[];
}

/** The runner supplies the defaults of action.yml, but not for an input that an expression left empty. */
export function readActionInputs(workspace: string): Inputs {
  const workingDirectory = directory('working-directory', workspace);
  const baselineFile = text('baseline-file');
  const inputs: Inputs = {
    token: text('github-token') ?? refuse('github-token', "is empty. Leave it out to use the workflow's own token"),
    role: choice('role', ['service', 'part', 'merge']),
    launch: {
      name: text('name'),
      jar: text('jar'),
      command: text('command'),
      java: text('java'),
      javaArgs: shellWords('java-args'),
      serviceArgs: shellWords('args'),
      profiles: list('profiles'),
      env: variables('env'),
      workingDirectory,
      beforeBoot: text('before-boot'),
      timeoutSeconds: wholeNumber('timeout', 1),
      readyAt: text('ready-at') ? choice('ready-at', ['ready', 'started']) : undefined,
      requests: text('requests') ? choice('requests', ['true', 'false']) === 'true' : undefined,
      dry: text('dry') ? choice('dry', ['false', 'true']) === 'true' : undefined,
      dryProfiles: profileSets('dry-profiles'),
      dryAllowedHosts: list('dry-allow-hosts'),
    },
    runs: wholeNumber('runs', 1),
    sample: choice('sample', ['true', 'false']) === 'true',
    config: text('config'),
    baseJar: text('base-jar'),
    baselineFile: baselineFile && resolve(workingDirectory, baselineFile),
    requireBaseline: choice('require-baseline', ['false', 'true']) === 'true',
    baselineWaitSeconds: wholeNumber('baseline-wait', 0) ?? 600,
    sameRunnerCheck: choice('same-runner-check', ['false', 'true']) === 'true',
    retentionDays: wholeNumber('retention-days', 1),
    reportRetentionDays: wholeNumber('report-retention-days', 1),
    reportArtifact: choice('report-artifact', ['zipped', 'unzipped', 'none']),
    comment: choice('comment', ['always', 'findings', 'never']),
    acceptLabel: text('accept-label'),
    services: list('services') ?? [],
    selected: list('selected'),
  };
  checkTogether(inputs);
  return inputs;
}

function checkTogether({
  launch: { jar, command },
  baseJar,
  baselineFile,
  sameRunnerCheck,
  role,
  services,
  selected,
}: Inputs): void {
  if (jar && command) refuse('command', 'replaces `jar`. Give one of them');
  if (baseJar && baselineFile) refuse('base-jar', 'replaces `baseline-file`. Give one of them');
  if (sameRunnerCheck && (command || baselineFile)) {
    refuse('same-runner-check', 'needs a `jar` and a baseline in an artifact. Use `base-jar` instead');
  }
  if (role === 'merge' && services.length === 0) {
    refuse('services', 'is empty. List every service, so that a missing one is noticed');
  }
  if (role !== 'merge' && (services.length > 0 || selected)) refuse('role', 'must be `merge` when services are listed');
  const unknown = selected?.find((name) => !services.includes(name));
  if (unknown) refuse('selected', `holds "${unknown}". Add it to \`services\``);
}

function refuse(name: string, problem: string): never {
  throw new BootgateError(`The input \`${name}\` ${problem}.`);
}

function text(name: string): string | undefined {
  return getInput(name) || undefined;
}

/** The first option is the default. */
function choice<const T extends string>(name: string, options: readonly [T, ...T[]]): T {
  const value = text(name) ?? options[0];
  const chosen = options.find((option) => option === value.toLowerCase());
  return chosen ?? refuse(name, `is "${value}". Use one of: ${options.join(', ')}`);
}

function wholeNumber(name: string, least: number): number | undefined {
  const value = text(name);
  if (value === undefined) return undefined;
  if (/^\d{1,6}$/.test(value) && Number(value) >= least) return Number(value);
  return refuse(name, `is "${value}". Use a whole number from ${least} to 999999`);
}

function directory(name: string, workspace: string): string {
  const path = resolve(workspace, getInput(name));
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  return refuse(name, `is ${path}, which is no directory. Give a path in the checkout`);
}

function list(name: string, separator = /[,\n]/): string[] | undefined {
  const value = text(name);
  if (value === undefined) return undefined;
  try {
    const items = value.startsWith('[') ? z.array(z.string()).parse(JSON.parse(value)) : value.split(separator);
    return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
  } catch {
    return refuse(name, 'is not a JSON array of strings. Use one, or write one on each line');
  }
}

/** Commas join the profiles of one set, so only a line or an item of a JSON array starts the next. */
function profileSets(name: string): string[][] | undefined {
  return list(name, /\n/)?.map(profilesIn);
}

// Arguments and variables may hold secrets, so their errors quote nothing.

function shellWords(name: string): string[] | undefined {
  const value = text(name);
  try {
    return value === undefined ? undefined : split(value);
  } catch {
    return refuse(name, 'ends inside a quote or after a backslash. Quote it as in a POSIX shell');
  }
}

function variables(name: string): Record<string, string> {
  const lines = getInput(name).split(/\r?\n/);
  const entries = lines.flatMap((line, index) => {
    if (/^\s*(#|$)/.test(line)) return [];
    const [, key, value] = /^\s*([\w.-]+)=(.*)$/.exec(line) ?? refuse(name, `needs NAME=value on line ${index + 1}`);
    return [[key, value]];
  });
  return Object.fromEntries(entries);
}
