/** Bootgate could not do its job (exit code 2). The message names the cause and the fix. */
export class BootgateError extends Error {
  override name = 'BootgateError';
}

/** Bootgate could not write its own files, which says nothing of the service or of a trial. */
export class DiskError extends BootgateError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
