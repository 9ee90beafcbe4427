import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

interface Row {
  pid: number;
  parent: number;
  group: number;
  zombie: boolean;
}

/** A process that leads its own group, with everything that it started. */
export class ProcessTree {
  private readonly leader: number;
  /** Remembered, since a descendant in another group cannot be traced once its parent has gone. */
  private known: number[] = [];

  constructor(leader: number) {
    this.leader = leader;
  }

  /** The ids of the processes that still run. */
  members(): number[] {
    if (process.platform === 'win32') return send(this.leader, 0) ? [this.leader] : [];
    const rows = processTable().filter((row) => !row.zombie);
    const roots = rows.filter((row) => row.group === this.leader || this.known.includes(row.pid));
    const members = new Set(roots.map((row) => row.pid));
    // A set's iterator also visits what is added meanwhile.
    for (const pid of members) for (const row of rows) if (row.parent === pid) members.add(row.pid);
    this.known = [...members];
    return this.known;
  }

  signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    const members = this.members();
    if (members.length === 0) return;
    if (process.platform === 'win32') {
      spawnSync('taskkill', ['/pid', `${this.leader}`, '/T', '/F'], { windowsHide: true });
      return;
    }
    for (const pid of members) send(pid, signal);
    // This reaches a child that was forked after the table was read.
    if (signal === 'SIGKILL') send(-this.leader, signal);
  }
}

function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

function processTable(): Row[] {
  const lines =
    process.platform === 'linux'
      ? readdirSync('/proc')
          .filter((name) => /^\d+$/.test(name))
          .map(statusLine)
      : (spawnSync('ps', ['-A', '-o', 'pid=,state=,ppid=,pgid='], { encoding: 'utf8' }).stdout ?? '').split('\n');
  return lines.filter(Boolean).map((line) => {
    const [pid, state = '', parent, group] = line.trim().split(/\s+/);
    return { pid: Number(pid), parent: Number(parent), group: Number(group), zombie: state.startsWith('Z') };
  });
}

/** Slim containers have no `ps`. The command name is dropped, since it may hold spaces. */
function statusLine(pid: string): string {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/\(.*\) /s, '');
  } catch {
    return '';
  }
}
