import { closeSync, fstatSync, openSync, readSync, truncateSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';

const KEPT_BYTES = 256 << 10;
const FIRST_BYTES = 32 << 10;
const MAX_FILE_BYTES = 8 << 20;

/**
 * The end of a process's output. The process writes to a file and not to a pipe: a full pipe would make it
 * wait for Bootgate, and that wait would be measured.
 */
export class Log {
  readonly descriptor: number;
  private readonly path: string;
  private earlier: Buffer = Buffer.alloc(0);
  private first: string | undefined;

  constructor(path: string) {
    this.path = path;
    this.descriptor = openSync(path, 'a+', 0o600);
  }

  /** Empties the file once it is large. Call it often. */
  trim(): void {
    if (fstatSync(this.descriptor).size < MAX_FILE_BYTES) return;
    this.first ??= this.beginning();
    this.earlier = this.lastBytes();
    truncateSync(this.path);
  }

  text(): string {
    const text = stripVTControlCharacters(
      Buffer.concat([this.earlier, this.lastBytes()]).subarray(-KEPT_BYTES).toString(),
    );
    // The JVM echoes these variables, with the values of the user's flags.
    return text.replace(/^(NOTE: )?Picked up \w*JAVA\w*_OPTIONS: .*\r?\n/gm, '');
  }

  /** Where the JVM says what it made of its options. */
  beginning(): string {
    const buffer = Buffer.alloc(FIRST_BYTES);
    return this.first ?? buffer.toString('utf8', 0, readSync(this.descriptor, buffer, 0, FIRST_BYTES, 0));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private lastBytes(): Buffer {
    const size = fstatSync(this.descriptor).size;
    const buffer = Buffer.alloc(Math.min(size, KEPT_BYTES));
    return buffer.subarray(0, readSync(this.descriptor, buffer, 0, buffer.length, size - buffer.length));
  }
}

export function lastLines(text: string, count: number): string {
  const lines = text.trimEnd().split(/\r?\n/).slice(-count);
  return lines.map((line) => (line.length > 500 ? `${line.slice(0, 500)}…` : line)).join('\n');
}

/** The class of the exception that ended the main thread. */
export function uncaughtClass(log: string): string | undefined {
  return /^Exception in thread "main" ((?:[a-z_][\w$]*\.)+[A-Z][\w$]*)/m.exec(log)?.[1];
}

/** The main thread's part of a thread dump that the JVM printed. */
export function mainThreadDump(text: string): string {
  return /^"main" .*\n((?:[ \t]+\S.*\n)+)/m.exec(text)?.[1]?.trimEnd() ?? '';
}
