import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { measureService } from '../../src/gate/measure-service.ts';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { type PlainBooter, plainBooter } from '../../src/tune/boot/plain-boot.ts';

export interface ServiceHistory {
  service: string;
  /** In commit order. */
  jars: string[];
  serviceArgs: string[];
}

/** What was measured of one commit. */
export interface RecordedCommit {
  label: string;
  /** How many other JVMs booted beside it. */
  neighbours: number;
  measurement: Measurement;
  /** Time to readiness without the agent, one for each round. */
  plainMs: number[];
}

const INDEX = 'commits.json';
const MOST_AT_ONCE = 3;
/** Neighbours that began together would stay in step, and load every part of a boot alike. */
const STAGGER_MS = 3000;

/** Stores a baseline of each jar, and then boots all of them without the agent, with nothing else running. */
export async function recordHistory(
  history: ServiceHistory,
  directory: string,
  { boots, rounds }: { boots: number; rounds: number },
): Promise<void> {
  await mkdir(directory, { recursive: true });
  const neighbours = await storeBaselines(history, directory, boots);
  const plainMs = await timeWithoutAgent(history, rounds);
  const commits = history.jars.map((jar, index) => ({
    label: basename(jar).replace(/\.[jw]ar$/, ''),
    neighbours: neighbours[index],
    plainMs: plainMs[index],
  }));
  await writeFile(join(directory, INDEX), JSON.stringify(commits));
}

/**
 * Jars are measured in a random order, alone or beside others. So the load differs between a commit and the one
 * before, and shifts in the middle of a boot as the neighbours start and stop. Gives each jar's count of them.
 */
async function storeBaselines(history: ServiceHistory, directory: string, boots: number): Promise<number[]> {
  const neighbours: number[] = [];
  const waiting = shuffled([...history.jars.entries()], Math.random);
  for (let turn = 0; waiting.length > 0; turn++) {
    const together = waiting.splice(0, (turn % MOST_AT_ONCE) + 1);
    const store = async ([index, jar]: [number, string], place: number): Promise<void> => {
      await setTimeout(place * STAGGER_MS);
      const measurement = await measureService(launchFor(history, jar), { runs: boots });
      if (measurement.failure) throw new Error(`${jar} does not start: ${measurement.failure.sensitive?.log}`);
      await writeMeasurement(join(directory, `${index}.json`), measurement);
      neighbours[index] = together.length - 1;
      console.error(`${history.service} ${basename(jar)}: ${measurement.boots.map(({ wallMs }) => wallMs | 0)} ms`);
    };
    await Promise.all(together.map(store));
  }
  return neighbours;
}

/** For each jar, its time in each round. */
async function timeWithoutAgent(history: ServiceHistory, rounds: number): Promise<number[][]> {
  const subjects: { booter: PlainBooter; times: number[] }[] = [];
  try {
    for (const jar of history.jars) subjects.push({ booter: await plainBooter(launchFor(history, jar)), times: [] });
    for (let round = 1; round <= rounds; round++) {
      for (const { booter, times } of shuffled(subjects, Math.random)) times.push((await booter.boot()).readyMs);
      console.error(`${history.service} round ${round}: ${subjects.map(({ times }) => times.at(-1))} ms`);
    }
    return subjects.map(({ times }) => times);
  } finally {
    for (const { booter } of subjects) booter.close();
  }
}

export async function loadHistory(directory: string): Promise<RecordedCommit[]> {
  const commits: Omit<RecordedCommit, 'measurement'>[] = JSON.parse(await readFile(join(directory, INDEX), 'utf8'));
  return Promise.all(
    commits.map(async (commit, index) => ({
      ...commit,
      measurement: await readMeasurement(join(directory, `${index}.json`)),
    })),
  );
}

function launchFor({ service, serviceArgs }: ServiceHistory, jar: string): Launch {
  return launchOf({ jar }, { name: service, serviceArgs });
}
