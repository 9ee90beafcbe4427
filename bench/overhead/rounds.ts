import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { agentFlag } from '../../src/measure/invocation.ts';
import { findJava } from '../../src/measure/java.ts';
import { Recording } from '../../src/measure/recording.ts';
import { shuffled } from '../../src/model/random.ts';

export type Variant = 'plain' | 'agent' | 'buffering';

export interface Sample {
  readyMs: number;
  /** Heap after a full collection, plus class metadata and compiled code. */
  liveBytes: number;
  agentMs: number;
  preemptedMs: number;
}

/** Runs each variant once a round, in a fresh order, so that drift in the machine falls on all alike. */
export async function runRounds<Name extends string, Figures>(
  variants: Name[],
  count: number,
  run: (variant: Name) => Promise<Figures>,
): Promise<Record<Name, Figures>[]> {
  const rounds: Record<Name, Figures>[] = [];
  while (rounds.length < count) {
    const round = {} as Record<Name, Figures>;
    for (const variant of shuffled(variants, Math.random)) round[variant] = await run(variant);
    console.error(`round ${rounds.push(round)}: ${JSON.stringify(round)}`);
  }
  return rounds;
}

/** `jar` holds the probe, which reads the clock and ends the service. */
export async function boot(jar: string, variant: Variant, scratch: string): Promise<Sample> {
  const out = join(scratch, 'figures');
  const recording = new Recording(join(scratch, 'recording'));
  const flags = {
    plain: [],
    agent: [await agentFlag({ jar }, recording.path), '-Dbootgate.wiring=false'],
    buffering: ['-Dprobe.buffering=true'],
  }[variant];
  await Promise.all([out, recording.path].map((path) => rm(path, { force: true })));
  await execa(findJava(undefined, process.env), [...flags, `-Dprobe.out=${out}`, '-jar', jar, '--server.port=0']);

  const [readyMs = Number.NaN, liveBytes = Number.NaN] = (await readFile(out, 'utf8')).split(' ').map(Number);
  const { end } = recording.read();
  if (variant === 'agent' && end?.reason !== 'ready') throw new Error('The agent did not record the boot.');
  return { readyMs, liveBytes, agentMs: end?.agentMs ?? 0, preemptedMs: end?.preemptedMs ?? 0 };
}
