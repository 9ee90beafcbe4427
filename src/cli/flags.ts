import { InvalidArgumentError, Option } from 'commander';
import { profilesIn } from '../model/dry.ts';
import { DEFAULT_TIMEOUT_SECONDS, type Launch } from '../model/launch.ts';

export const tuneFormats = ['text', 'markdown', 'json', 'html'] as const;
export const reportFormats = [...tuneFormats, 'junit'] as const;
/** These show one measurement, so a comparison does not offer them. */
export const exportFormats = ['trace', 'csv'] as const;
export type Format = (typeof reportFormats)[number] | (typeof exportFormats)[number];

export interface Flags {
  format: Format;
  out?: string;
  config?: string;
  name?: string;
  runs?: number;
  sample?: boolean;
  command?: string;
  timeout?: number;
  readyAt?: Launch['readyAt'];
  java?: string;
  javaArg?: string[];
  profile?: string[];
  env?: string[];
  cwd?: string;
  beforeBoot?: string;
  /** Absent without `--requests` or `--no-requests`, and so is `dry` without its two. */
  requests?: boolean;
  dry?: boolean;
  dryProfile?: string[][];
  dryAllowHost?: string[];
  /** What followed `--`. */
  serviceArgs: string[];
}

const MAX_RUNS = 1000;
/** A day: well inside what a timer can hold. */
const MAX_TIMEOUT_SECONDS = 86_400;

function runs(value: string): number {
  if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= MAX_RUNS) return Number(value);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_RUNS}.`);
}

function seconds(value: string): number {
  if (/^\d*\.?\d+$/.test(value) && Number(value) > 0 && Number(value) <= MAX_TIMEOUT_SECONDS) return Number(value);
  throw new InvalidArgumentError(`Give a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}, such as 120.`);
}

/** An empty value is usually a shell variable that was not set. */
export function filled(value: string): string {
  if (value.trim() === '') throw new InvalidArgumentError('It is empty.');
  return value;
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, filled(value)];
}

function profiles(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((profile) => filled(profile.trim()))];
}

function profileSets(value: string, earlier: string[][] = []): string[][] {
  const set = profilesIn(value);
  if (set.length === 0) throw new InvalidArgumentError('It names no profile.');
  if (value.startsWith('-')) throw new InvalidArgumentError('Give the names of profiles, as in prod,eu.');
  return [...earlier, set];
}

function hosts(value: string, earlier: string[] = []): string[] {
  const named = value.split(',').map((host) => filled(host.trim()));
  if (named.some((host) => /:\/\/|[*@\s]/.test(host))) {
    throw new InvalidArgumentError('Give a host, or a host and port, as in config.internal:8888.');
  }
  return [...earlier, ...named];
}

export function actionName(value: string): string {
  if (/^(\w[\w.-]*(\/[\w.-]+)+@[\w./-]+|\.\/[\w./-]*)$/.test(value)) return value;
  throw new InvalidArgumentError('Give an owner, a repository and a version, as in acme/bootgate@v1.');
}

export function formatFlag(formats: readonly Format[]): Option {
  return new Option('--format <format>', 'how to print the report').choices(formats).default('text');
}

export function commonFlags(): Option[] {
  return [
    new Option('--config <file>', 'the policy (default: .bootgate.yml, if there is one)').argParser(filled),
    new Option('--name <name>', "the service's name (default: the jar's name without its version)").argParser(filled),
  ];
}

export function javaFlag(): Option {
  return new Option('--java <path>', "a java executable or a JDK's home (default: JAVA_HOME, then the PATH)").argParser(
    filled,
  );
}

export function launchFlags(): Option[] {
  return [
    new Option('--runs <n>', 'how many boots (default: up to 5 to measure, and as many as a verdict needs)').argParser(
      runs,
    ),
    new Option('--timeout <seconds>', `the longest one boot may take (default: ${DEFAULT_TIMEOUT_SECONDS})`).argParser(
      seconds,
    ),
    new Option(
      '--ready-at <milestone>',
      'where a boot ends; "started" leaves out the runners (default: ready)',
    ).choices(['ready', 'started']),
    javaFlag(),
    new Option('--java-arg <arg>', 'a JVM argument, as in --java-arg=-Xmx1g; repeats').argParser(repeated),
    new Option('--profile <name>', 'a Spring profile to activate; repeats').argParser(profiles),
    new Option('--env <NAME=value>', "a variable for the service's environment; repeats").argParser(repeated),
    new Option('--cwd <directory>', "the service's working directory").argParser(filled),
    new Option('--before-boot <command>', 'a shell command that resets outside state before every boot').argParser(
      filled,
    ),
    new Option('--requests', 'send requests though the policy file turns them off'),
    new Option('--no-requests', 'send the service no request: no filter runs, and access is not checked'),
    new Option('--command <command>', 'a shell command that starts the service, in place of a jar').argParser(filled),
  ].map((option) => option.helpGroup('Starting the service:'));
}

export function dryFlags(): Option[] {
  return [
    new Option('--dry', 'check the wiring alone: no bean is created, no server is needed, no time is judged'),
    new Option('--no-dry', 'boot in full though the policy file or the baseline is dry'),
    new Option('--dry-profile <names>', 'add a dry boot with these profiles; prod,eu is one set; repeats').argParser(
      profileSets,
    ),
    new Option('--dry-allow-host <host>', 'a host or host:port that a dry boot may connect to; repeats').argParser(
      hosts,
    ),
  ].map((option) => option.helpGroup('Dry boots:'));
}
