import { closeSync, openSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { BootgateError } from '../model/errors.ts';
import {
  type AgentRecord,
  type CausesRecord,
  type EndRecord,
  type FailureRecord,
  type FilesRecord,
  type MilestoneRecord,
  type OpenSpan,
  type ProgressRecord,
  RECORDING_FORMAT,
  type RunRecord,
  type SpanRecord,
  type StartRecord,
  type WiringRecord,
} from '../model/recording.ts';
import { OTHER_TEMPORARY_FOLDER } from './disk.ts';

/** A record of a type that only its producer's reader knows, such as a stack sample. */
export type ExtraRecord = { t: string; [field: string]: unknown };

/** What the agent has written so far. */
export class Recording {
  start?: StartRecord;
  progress?: ProgressRecord;
  causes?: CausesRecord;
  files?: FilesRecord;
  wiring?: WiringRecord;
  failure?: FailureRecord;
  end?: EndRecord;
  readonly runs: RunRecord[] = [];
  readonly milestones: MilestoneRecord[] = [];
  readonly spans = new Map<number, SpanRecord>();
  readonly extra: ExtraRecord[] = [];

  readonly path: string;
  private readonly buffer = Buffer.allocUnsafe(1 << 20);
  private readonly decoder = new StringDecoder();
  /** By span id, how many entries into it are known to be over. */
  private readonly closedCalls = new Map<number, number>();
  private hasExisted = false;
  private offset = 0;
  private partialLine = '';

  constructor(path: string) {
    this.path = path;
  }

  /** Takes in the lines that were completed since the last call. */
  read(): this {
    let descriptor: number;
    try {
      descriptor = openSync(this.path, 'r');
    } catch {
      // The agent creates the file when Spring Boot starts.
      if (!this.hasExisted || this.end) return this;
      // The agent deletes a recording that it could not go on with, since a full disk takes no other message.
      throw new BootgateError(
        `The agent could not write its recording in ${dirname(this.path)}, or it was deleted. Free some space there, or ${OTHER_TEMPORARY_FOLDER}.`,
      );
    }
    this.hasExisted = true;
    try {
      for (;;) {
        const length = readSync(descriptor, this.buffer, 0, this.buffer.length, this.offset);
        if (length === 0) return this;
        this.offset += length;
        const lines = this.decoder.write(this.buffer.subarray(0, length)).split('\n');
        lines[0] = this.partialLine + lines[0];
        this.partialLine = lines.pop() ?? '';
        for (const line of lines) if (line) this.add(parse(line, this.path));
      }
    } finally {
      closeSync(descriptor);
    }
  }

  /** The id of the service's own application context. */
  get ownContext(): number | undefined {
    return this.runs.findLast((run) => run.depth === 0)?.context;
  }

  /** Whether the service's own context was refreshed, so that only its runners remained. */
  get hasStarted(): boolean {
    return this.milestones.some(({ name, context }) => name === 'started' && context === this.ownContext);
  }

  /** The startup thread's spans that are known to be open, outermost first. */
  get open(): OpenSpan[] {
    const stillOpen = ({ id, calls }: OpenSpan): boolean => calls > (this.closedCalls.get(id) ?? 0);
    return this.end?.open ?? this.progress?.open.filter(stillOpen) ?? [];
  }

  /** The class and message of the failure and of each of its causes, a line each. */
  get thrown(): string | undefined {
    return this.failure?.causes.map((cause) => `${cause.class}: ${cause.message}`).join('\n');
  }

  private add(record: AgentRecord): void {
    switch (record.t) {
      case 'start':
        if (record.format !== RECORDING_FORMAT) {
          throw new BootgateError('The agent jar belongs to another version of Bootgate. Install Bootgate again.');
        }
        this.start = record;
        break;
      case 'run':
        this.runs.push(record);
        // The service caught the earlier failure and went on.
        if (record.depth === 0) this.failure = undefined;
        break;
      case 'milestone':
        this.milestones.push(record);
        break;
      case 'span':
        this.spans.set(record.id, record);
        break;
      case 'closed':
        this.closedCalls.set(record.id, record.calls);
        break;
      case 'causes':
      case 'files':
      case 'progress':
      case 'wiring':
      case 'failure':
      case 'end':
        Object.assign(this, { [record.t]: record });
        break;
      default:
        this.extra.push(record);
    }
  }
}

function parse(line: string, path: string): AgentRecord {
  try {
    return JSON.parse(line);
  } catch {
    throw new BootgateError(
      `The agent's recording is damaged. Check that ${dirname(path)} has free space, and that the command starts only one service.`,
    );
  }
}
