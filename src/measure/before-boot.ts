import { join } from 'node:path';
import { BootgateError } from '../model/errors.ts';
import type { Launch } from '../model/launch.ts';
import { Child, describeExit } from './child.ts';
import { requireRoom } from './disk.ts';
import { shellInvocation } from './invocation.ts';
import { lastLines } from './log.ts';

/** Runs the user's reset command. What a successful one leaves running, such as a database, stays. */
export async function runBeforeBoot(launch: Launch, scratch: string): Promise<void> {
  if (!launch.beforeBoot) return;
  const child = await Child.start(await shellInvocation(launch, launch.beforeBoot), join(scratch, 'before-boot.log'));
  try {
    await child.until(() => child.exit !== undefined, launch.timeoutSeconds * 1000);
    if (child.exit?.code === 0) return;
    const what = child.exit ? describeExit(child.exit) : `did not end within ${launch.timeoutSeconds} s`;
    await child.stop();
    requireRoom(scratch);
    const output = lastLines(child.log.text(), 20);
    throw new BootgateError(
      `The before-boot command ${what}, so the service was not started. Correct the command.\n${output}`.trim(),
    );
  } finally {
    child.release();
  }
}
