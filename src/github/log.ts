import { info, warning } from '@actions/core';
import { messageOf } from '../model/errors.ts';
import { oneLine, terminalSafe } from '../report/escape.ts';

export function log(line: string): void {
  info(oneLine(line));
}

const warned = new Set<string>();

/** Says each thing once, though one cause, such as full storage, may fail several uploads. */
export function warn(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  warning(terminalSafe(message), { title: 'Bootgate' });
}

/** For work that must not change the verdict: its failure is a warning. */
export async function bestEffort<T>(work: Promise<T>, consequence = ''): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    warn(`${messageOf(error)} ${consequence}`.trim());
    return undefined;
  }
}
