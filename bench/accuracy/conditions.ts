import { availableParallelism } from 'node:os';
import { execa } from 'execa';

export const conditions = ['idle', 'bursty', 'saturated', 'one-core'] as const;
export type Condition = (typeof conditions)[number];

export const CORES = availableParallelism();

/** Ends by itself should the benchmark die. */
const LOAD = `
const [bursty, parent] = [process.argv[1] === 'bursty', process.ppid];
const spell = () => 200 + Math.random() * 1300;
while (process.ppid === parent) {
  for (const end = Date.now() + spell(); Date.now() < end; );
  if (bursty) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, spell());
}`;

/** Runs the work with a busy process per core (always, or in random spells), or with its children held to one core. */
export async function under<T>(condition: Condition, work: () => Promise<T>): Promise<T> {
  if (condition === 'idle') return work();
  if (condition === 'one-core') {
    const { stdout } = await execa`taskset -pc ${process.pid}`;
    const allowed = stdout.slice(stdout.lastIndexOf(' ') + 1);
    await execa`taskset -pc ${Number.parseInt(allowed, 10)} ${process.pid}`;
    return work().finally(() => execa`taskset -pc ${allowed} ${process.pid}`);
  }
  const loads = Array.from({ length: CORES }, () =>
    execa(process.execPath, ['-e', LOAD, condition], { reject: false }),
  );
  try {
    return await work();
  } finally {
    for (const load of loads) load.kill('SIGKILL');
    await Promise.all(loads);
  }
}
