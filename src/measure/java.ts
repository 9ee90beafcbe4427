import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import which from 'which';
import { BootgateError } from '../model/errors.ts';

/** The `java` executable: the chosen one, else the one of `JAVA_HOME`, else the one on the `PATH`. */
export function findJava(chosen: string | undefined, env: NodeJS.ProcessEnv): string {
  const executable = (path: string): string | null => which.sync(path, { nothrow: true, path: env.PATH ?? env.Path });
  const inHome = (home: string): string | null =>
    executable(resolve(home, 'bin', 'java')) ?? executable(resolve(home, 'Contents', 'Home', 'bin', 'java'));

  if (chosen) {
    const java = inHome(chosen) ?? executable(existsSync(chosen) ? resolve(chosen) : chosen);
    if (java) return resolve(java);
    throw new BootgateError(`No JDK was found at ${chosen}. Give the path of a java executable or of a JDK's home.`);
  }
  if (env.JAVA_HOME) {
    const java = inHome(env.JAVA_HOME);
    if (java) return java;
    throw new BootgateError(
      `No JDK was found at JAVA_HOME (${env.JAVA_HOME}). Correct or unset JAVA_HOME, or choose a JDK with --java.`,
    );
  }
  const java = executable('java');
  if (java) return resolve(java);
  throw new BootgateError(
    'No JDK was found: JAVA_HOME is unset and java is not on the PATH. Install one (actions/setup-java in a workflow), or choose one with --java.',
  );
}

export function homeOf(java: string): string {
  return join(dirname(realpathSync(java)), '..');
}
