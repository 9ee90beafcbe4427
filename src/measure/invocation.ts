import { existsSync } from 'node:fs';
import { copyFile, stat } from 'node:fs/promises';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BootgateError } from '../model/errors.ts';
import type { Launch } from '../model/launch.ts';
import { startArguments } from './archive.ts';
import { agentOptionsFor } from './attach.ts';
import { serviceEnvironment } from './environment.ts';
import { findJava, homeOf } from './java.ts';

/** A process to start. */
export interface Invocation {
  file: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
}

const NON_ASCII = /[^ -~]/;
const PROCESSOR_FLAG = '-XX:ActiveProcessorCount=';

/** The flags that Bootgate adds for the boot's sake, which say nothing about the user's environment. */
export function ownFlags(launch: Launch): string[] {
  const env = serviceEnvironment(launch);
  const command = 'command' in launch.target ? launch.target.command : '';
  const usersFlags = [...launch.javaArgs, command, env.JAVA_TOOL_OPTIONS, env.JDK_JAVA_OPTIONS, env._JAVA_OPTIONS];
  const setsProcessors = launch.processors !== undefined && !usersFlags.join(' ').includes(PROCESSOR_FLAG);
  return [
    `-Dbootgate.readyAt=${launch.readyAt}`,
    '-Dbootgate.exclusive=true',
    // Devtools would abandon the first run and start again on another thread.
    '-Dspring.devtools.restart.enabled=false',
    ...(setsProcessors ? [`${PROCESSOR_FLAG}${launch.processors}`] : []),
  ];
}

/** How to start the service with these JVM flags in front of the user's own. */
export async function serviceInvocation(launch: Launch, flags: string[]): Promise<Invocation> {
  const jvmFlags = [...flags, ...launch.javaArgs];
  if ('command' in launch.target) {
    const invocation = await shellInvocation(launch, launch.target.command, launch.serviceArgs);
    const options = [invocation.env.JAVA_TOOL_OPTIONS, ...jvmFlags.map(quoteForJvm)];
    return { ...invocation, env: { ...invocation.env, JAVA_TOOL_OPTIONS: options.filter(Boolean).join(' ') } };
  }
  const env = serviceEnvironment(launch);
  const jar = resolve(launch.target.jar);
  const args = [...jvmFlags, ...(await startArguments(jar)), ...launch.serviceArgs];
  const cwd = await workingDirectory(launch);
  // In the C locale, which containers default to, a JVM cannot open a path with other letters.
  if (process.platform === 'linux' && NON_ASCII.test(cwd + args.join(''))) {
    const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || 'C';
    if (locale === 'C' || locale === 'POSIX') env.LC_ALL = 'C.UTF-8';
  }
  return { file: findJava(launch.java, env), args, cwd, env };
}

/** A shell command in the service's directory and environment, where `java` is the chosen JDK. */
export async function shellInvocation(launch: Launch, command: string, args: string[] = []): Promise<Invocation> {
  const env = serviceEnvironment(launch);
  if (launch.java) {
    const java = findJava(launch.java, env);
    const path = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
    env.JAVA_HOME = homeOf(java);
    env[path] = [dirname(java), env[path]].filter(Boolean).join(delimiter);
  }
  const cwd = await workingDirectory(launch);
  if (process.platform === 'win32') {
    const line = [command.trim(), ...args.map((arg) => `"${arg.replaceAll('"', '""')}"`)].join(' ');
    return { file: env.ComSpec ?? 'cmd.exe', args: ['/d', '/s', '/c', `"${line}"`], cwd, env };
  }
  const script = args.length > 0 && !command.includes('$@') ? `${command.trim()} "$@"` : command;
  return { file: '/bin/sh', args: ['-c', script, 'sh', ...args], cwd, env };
}

/** The agent beside the bundle, or in `dist/` when Bootgate runs from source. */
export function agentJar(): string {
  const places = ['./bootgate-agent.jar', '../../dist/bootgate-agent.jar'];
  const jar = places.map((place) => fileURLToPath(new URL(place, import.meta.url))).find((path) => existsSync(path));
  if (!jar) throw new BootgateError('dist/bootgate-agent.jar is missing. Install Bootgate again.');
  return jar;
}

export async function agentFlag(
  target: Launch['target'],
  recording: string,
  option = agentOptionsFor(target)[0],
): Promise<string> {
  let jar = agentJar();
  // The JVM ends the path at the first `=`, and reads it in the locale's encoding.
  if (jar.includes('=') || NON_ASCII.test(jar)) {
    const copy = join(dirname(recording), 'bootgate-agent.jar');
    await copyFile(jar, copy);
    jar = copy;
  }
  return `${option}${jar}=${recording}`;
}

async function workingDirectory(launch: Launch): Promise<string> {
  const directory = resolve(launch.workingDirectory ?? '.');
  if ((await stat(directory).catch(() => undefined))?.isDirectory()) return directory;
  throw new BootgateError(`The working directory ${directory} does not exist. Create it, or correct the setting.`);
}

/** JAVA_TOOL_OPTIONS has no escapes, but joins quoted pieces that touch. */
function quoteForJvm(flag: string): string {
  return /[\s'"]/.test(flag) ? `"${flag.replaceAll('"', `"'"'"`)}"` : flag;
}
