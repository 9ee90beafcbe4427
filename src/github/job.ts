import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cannotWrite, probeFolder } from '../measure/disk.ts';
import { type Api, connect } from './api.ts';
import { findCheckout, type GitCheckout } from './checkout.ts';
import { type Inputs, readActionInputs } from './inputs.ts';

/** What every part of the Action works with. */
export interface ActionJob {
  inputs: Inputs;
  api: Api;
  checkout: GitCheckout;
  /** Outlives the step, since the outputs point into it. The runner empties it after the job. */
  temp: string;
}

function newFolderIn(parent: string): string {
  try {
    probeFolder(parent);
    return mkdtempSync(join(parent, 'bootgate-'));
  } catch (error) {
    throw cannotWrite(parent, error);
  }
}

export async function startJob(): Promise<ActionJob> {
  const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const inputs = readActionInputs(workspace);
  const temp = newFolderIn(process.env.RUNNER_TEMP ?? tmpdir());
  return { inputs, api: connect(inputs.token), checkout: await findCheckout(workspace, inputs), temp };
}
