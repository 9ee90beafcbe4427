import { tmpdir } from 'node:os';
import { cannotWrite, isDiskTrouble, OTHER_TEMPORARY_FOLDER } from '../measure/disk.ts';
import { BootgateError, messageOf } from '../model/errors.ts';
import { oneLine, terminalSafe } from '../report/escape.ts';

export const EXIT = { passed: 0, failed: 1, couldNotCheck: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

// A failed write is also emitted as an event, which would end the process while a service is still running.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/** Resolves once the text is written. A reader that stops early, such as `head`, does not change the verdict. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE') resolve();
      else reject(new BootgateError(`The report could not be written to stdout: ${error.message}`));
    });
  });
}

export function progress(line: string): void {
  process.stderr.write(`${oneLine(line)}\n`);
}

export function reportError(thrown: unknown): void {
  // Every file outside the temporary folder is written in a way that names its own.
  const error = isDiskTrouble(thrown) ? cannotWrite(tmpdir(), thrown, OTHER_TEMPORARY_FOLDER) : thrown;
  const unexpected = error instanceof Error && !(error instanceof BootgateError);
  const message = unexpected ? `This is a fault in Bootgate; please report it.\n${error.stack}` : messageOf(error);
  process.stderr.write(`${terminalSafe(`error: ${message}`)}\n`);
}
