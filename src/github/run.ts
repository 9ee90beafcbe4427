import { BootgateError } from '../model/errors.ts';
import { artifactsAvailable, NO_ARTIFACTS } from './artifacts/upload.ts';
import { readTrigger } from './event.ts';
import { startJob } from './job.ts';
import { checkChange } from './roles/check.ts';
import { mergeParts } from './roles/merge.ts';
import { relayComments } from './roles/relay.ts';
import { storeBaseline } from './roles/store.ts';

/** The event decides what the Action does. */
export async function runAction(): Promise<void> {
  const trigger = readTrigger();
  const job = await startJob();
  if (!artifactsAvailable() && (job.inputs.role !== 'service' || trigger.kind === 'finished-run')) {
    throw new BootgateError(
      `${NO_ARTIFACTS}, and jobs pass their results in them. Let each service report for itself.`,
    );
  }
  if (trigger.kind === 'finished-run') return relayComments(job, trigger);
  if (job.inputs.role === 'merge') return mergeParts(job, trigger);
  return trigger.kind === 'push' ? storeBaseline(job, trigger) : checkChange(job, trigger);
}
