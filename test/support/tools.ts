import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import type { TestContext } from 'vitest';
import which from 'which';

/** The Node on which GitHub runs the Action. `npm run node24` installs it. */
export const NODE_24 = process.env.NODE24 || fileURLToPath(new URL('../../.cache/node-24/bin/node', import.meta.url));

const OTHER_NAMES: Record<string, string[]> = { chromium: ['chromium-browser', 'google-chrome'] };

const JDK_HOMES = [
  '/usr/lib/jvm/*',
  '/Library/Java/JavaVirtualMachines/*/Contents/Home',
  `${homedir()}/.sdkman/candidates/java/*`,
  `${homedir()}/.jdks/*`,
];

/** The path of a program on the PATH, or for a name such as `jdk25` the home of that JDK. */
export function findTool(name: string): string | undefined {
  const jdk = /^jdk(\d+)$/.exec(name)?.[1];
  if (jdk) return findJdk(jdk);
  return (
    [name, ...(OTHER_NAMES[name] ?? [])].map((each) => which.sync(each, { nothrow: true })).find(Boolean) ?? undefined
  );
}

/** As `findTool`. Without the tool the test is skipped with a note, or fails when CI is set. */
export function requireTool(name: string, context: Pick<TestContext, 'skip'>): string {
  const path = findTool(name);
  if (path) return path;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI may not skip the tests that need it.`);
  console.warn(`Skipped: ${name} is not installed.`);
  return context.skip(`${name} is not installed`);
}

function findJdk(major: string): string | undefined {
  // setup-java exports the names that end in an architecture.
  const settings = ['', '_X64', '_ARM64'].map((suffix) => process.env[`JAVA_HOME_${major}${suffix}`]);
  const usual = globSync(
    JDK_HOMES.map((home) => `${home}/release`),
    { absolute: true },
  ).map((release) => join(release, '..'));
  return [...settings, process.env.JAVA_HOME, ...usual].find((home) => {
    const release = join(home ?? '', 'release');
    return (
      home &&
      existsSync(release) &&
      new RegExp(`^JAVA_VERSION="(1\\.)?${major}[."]`, 'm').test(readFileSync(release, 'utf8'))
    );
  });
}
