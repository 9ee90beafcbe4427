import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import type { TestContext } from 'vitest';
import { exclusively } from './service/cache.ts';
import { findTool, requireTool } from './tools.ts';

const TOOLS = fileURLToPath(new URL('../../.cache/tools', import.meta.url));

/** The conda-forge package of each tool, and where the tool lies in it. A JDK's place is its home. */
const PACKAGES = {
  act: ['act', 'bin/act'],
  actionlint: ['actionlint', 'bin/actionlint'],
  gradle: ['gradle', 'bin/gradle'],
  jdk8: ['openjdk=8', '.'],
  jdk11: ['openjdk=11', 'lib/jvm'],
  jdk21: ['openjdk=21', 'lib/jvm'],
};

/** As `requireTool`, but a tool that the machine lacks is installed from conda-forge, once. */
export async function condaTool(name: keyof typeof PACKAGES, context: Pick<TestContext, 'skip'>): Promise<string> {
  const present = findTool(name);
  if (present) return present;
  const [spec, place] = PACKAGES[name];
  const prefix = join(TOOLS, name);
  await exclusively(`tool-${name}`, async () => {
    if (existsSync(join(prefix, place)) && existsSync(join(prefix, 'conda-meta/history'))) return;
    const micromamba = requireTool('micromamba', context);
    await execa`${micromamba} create -y -q -p ${prefix} --override-channels -c conda-forge ${spec}`;
  });
  return join(prefix, place);
}
