/** Tells whether a launch would boot what a stored measurement booted. In any doubt it says no. */
import { execFile } from 'node:child_process';
import { randomBytes, scryptSync } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { messageOf } from '../../model/errors.ts';
import type { Fingerprint, Launch } from '../../model/launch.ts';
import { serviceEnvironment } from '../environment.ts';
import { agentJar } from '../invocation.ts';
import { findJava, homeOf } from '../java.ts';
import { jarDigest, jarOutline, sha256 } from './jar-digest.ts';
import { filesDigest, pathsNamedIn, portablePath, usualFilesIn } from './outside-files.ts';
import { sealPaths, unsealPaths } from './sealed-paths.ts';
import { inheritedVariables } from './variables.ts';

/** The variables that give the JVM or Boot more files to read. Any other path is found when the service opens it. */
const NAMES_FILES = /^(JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS|_JAVA_OPTIONS|SPRING_CONFIG_\w+)$/;

/** Each guess at a password in the settings costs 32 MB and a noticeable pause, and needs all other inputs as well. */
const SLOW_HASH = { N: 2 ** 15, maxmem: 64 << 20 };

/** What can be read before the service runs, and so before it writes to any file that its settings name. */
export interface BuildInputs {
  jar: string;
  outline: string;
  runtime: string;
  /** In the clear: never stored or shown. */
  settings: string;
}

/** Throws, with the reason, for a launch whose inputs cannot all be known. */
export async function readBuildInputs(launch: Launch): Promise<BuildInputs> {
  const contents = await jarDigest(jarOf(launch));
  return {
    // Digested again, so that what is stored does not give away this part of the key to the paths.
    jar: sha256(contents),
    outline: await jarOutline(jarOf(launch)),
    runtime: await runtimeDigest(launch),
    settings: `${contents}\0${await settingsOf(launch)}`,
  };
}

/** `lookedAt` are the paths at which the booted service looked for files. */
export async function fingerprintOf(launch: Launch, inputs: BuildInputs, lookedAt: string[]): Promise<Fingerprint> {
  const paths = [...new Set(lookedAt.map((path) => portablePath(path, directoryOf(launch))))].filter(Boolean).sort();
  const salt = randomBytes(16).toString('hex');
  const settings = await settingsDigest(launch, inputs, paths, salt);
  return { ...inputs, settings, salt, paths: [], sealedPaths: sealPaths(paths, keyToPaths(inputs, salt)) };
}

/** Why the launch may not be the fingerprinted one; nothing when it is the same. */
export async function differenceFrom(stored: Fingerprint, launch: Launch): Promise<string | undefined> {
  try {
    const jar = jarOf(launch);
    // This comes first, since another release of Bootgate may digest the same jar in another way.
    if ((await runtimeDigest(launch)) !== stored.runtime) {
      return "the JDK release or Bootgate's agent differs from the baseline's";
    }
    const mayBeSame = stored.outline === undefined || (await jarOutline(jar)) === stored.outline;
    const inputs = mayBeSame ? await readBuildInputs(launch) : undefined;
    if (inputs?.jar !== stored.jar) return "the jar's contents differ from the baseline's";
    const paths = unsealPaths(stored.sealedPaths ?? '', keyToPaths(inputs, stored.salt));
    if (paths && (await settingsDigest(launch, inputs, paths, stored.salt)) === stored.settings) return undefined;
    return "a launch setting, an environment variable or a file outside the jar differs from the baseline's";
  } catch (error) {
    // The system's message would name the file, and a setting may have chosen that name.
    const { code, path } = error as NodeJS.ErrnoException;
    const reason = path ? `a file could not be read: ${code}` : messageOf(error);
    return `it cannot be told from the baseline's build (${reason})`;
  }
}

function jarOf({ target }: Launch): string {
  if (!('jar' in target)) throw new Error('a command can start anything');
  return resolve(target.jar);
}

async function runtimeDigest(launch: Launch): Promise<string> {
  return sha256(`${await jdkRelease(launch)}\0${await jarDigest(agentJar())}`);
}

function keyToPaths({ settings }: BuildInputs, salt: string): Buffer {
  return scryptSync(settings, `paths ${salt}`, 32, SLOW_HASH);
}

async function settingsDigest(
  launch: Launch,
  { settings }: BuildInputs,
  paths: string[],
  salt: string,
): Promise<string> {
  const files = await filesDigest(paths, directoryOf(launch));
  return scryptSync(`${settings}\0${files}`, salt, 16, SLOW_HASH).toString('hex');
}

/** Every setting counts unless it is named here, so that a new one cannot be forgotten. */
async function settingsOf(launch: Launch): Promise<string> {
  const { target, name, java, workingDirectory, processors, env, ...others } = launch;
  const directory = directoryOf(launch);
  const variables = inheritedVariables(launch);
  const named = pathsNamedIn([
    ...launch.javaArgs,
    ...launch.serviceArgs,
    launch.beforeBoot ?? '',
    ...[...Object.entries(env), ...variables].flatMap(([key, value]) => (NAMES_FILES.test(key) ? value : [])),
  ]);
  const files = await filesDigest([...named, ...(await usualFilesIn(directory))], directory);
  const isSet = ([, value]: [string, unknown]): boolean =>
    Array.isArray(value) ? value.length > 0 : Boolean(value) && typeof value !== 'function';
  const settings = [Object.entries(others).filter(isSet).sort(), Object.entries(env).sort(), variables, files];
  return JSON.stringify(settings, (_, value) =>
    typeof value === 'string' ? value.replaceAll(join(directory, '/'), './') : value,
  );
}

/** The JDK's `release` file; for a shim or wrapper, which has none, what it says of itself. */
async function jdkRelease(launch: Launch): Promise<string> {
  const env = serviceEnvironment(launch);
  const java = findJava(launch.java, env);
  return readFile(join(homeOf(java), 'release'), 'utf8').catch(async () => {
    const { stderr } = await promisify(execFile)(java, ['-version'], {
      env,
      cwd: directoryOf(launch),
      timeout: 30_000,
    });
    return stderr.replace(/^.*Picked up .*\n/gm, '');
  });
}

function directoryOf(launch: Launch): string {
  return resolve(launch.workingDirectory ?? '.');
}
