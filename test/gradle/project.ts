/** A real Gradle build: a Kotlin service, a Java module with a Groovy script, and a version catalog. */
import { randomUUID } from 'node:crypto';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import type { TestContext } from 'vitest';
import { condaTool } from '../support/conda.ts';

const SOURCES = fileURLToPath(new URL('shop', import.meta.url));
const GRADLE_HOME = fileURLToPath(new URL('../../.cache/gradle', import.meta.url));

/** Where `bootJar` puts the service, from the project's root. */
export const SHOP_JAR = 'app/build/libs/app-1.0.jar';

export interface GradleProject {
  /** Runs Gradle in the project. The first call starts a daemon, which only this project uses. */
  gradle(...args: string[]): Promise<string>;
  /** Ends that daemon. */
  stop(): Promise<void>;
}

/** Copies the project into `directory`, unbuilt. */
export async function gradleShop(directory: string, context: Pick<TestContext, 'skip'>): Promise<GradleProject> {
  const program = await condaTool('gradle', context);
  await cp(SOURCES, directory, { recursive: true });
  const options = [
    ...['--gradle-user-home', GRADLE_HOME, '--console=plain', '--quiet'],
    // Not in the project, which may be deleted while the daemon still writes its last lines.
    `-Dorg.gradle.daemon.registry.base=${join(GRADLE_HOME, 'daemons', randomUUID())}`,
    // A test that is killed cannot stop it.
    '-Dorg.gradle.daemon.idletimeout=180000',
  ];
  const gradle = async (...args: string[]): Promise<string> =>
    (await execa(program, [...options, ...args], { cwd: directory })).stdout;
  return { gradle, stop: async () => void (await gradle('--stop')) };
}
