import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { measureService } from '../../src/gate/measure-service.ts';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { plainBooter } from '../../src/tune/boot/plain-boot.ts';
import { CORES, type Condition, conditions, under } from '../accuracy/conditions.ts';

export interface ServiceHistory {
  service: string;
  /** In commit order. */
  jars: string[];
  serviceArgs: string[];
}

/** What was measured of one commit. */
export interface RecordedCommit {
  label: string;
  condition: Condition;
  measurement: Measurement;
  /** Time to readiness without the agent, one for each round. */
  plainMs: number[];
}

const INDEX = 'commits.json';

/** Stores a baseline of each jar, under another load than the one before, and then boots all of them without the agent. */
export async function recordHistory(
  history: ServiceHistory,
  directory: string,
  { boots, rounds }: { boots: number; rounds: number },
): Promise<void> {
  await mkdir(directory, { recursive: true });
  const commits: Omit<RecordedCommit, 'measurement'>[] = [];
  for (const jar of history.jars) {
    const label = basename(jar).replace(/\.[jw]ar$/, '');
    const [condition = 'idle'] = shuffled(conditions, Math.random).filter((one) => one !== commits.at(-1)?.condition);
    const launch = { ...launchFor(history, jar), processors: CORES };
    const measurement = await under(condition, () => measureService(launch, { runs: boots }));
    if (measurement.failure) throw new Error(`${jar} does not start: ${measurement.failure.sensitive?.log}`);
    await writeMeasurement(join(directory, `${commits.length}.json`), measurement);
    commits.push({ label, condition, plainMs: [] });
    console.error(`${history.service} ${label} ${condition}: ${measurement.boots.map(({ wallMs }) => wallMs | 0)} ms`);
  }

  const booters = [];
  for (const jar of history.jars) booters.push(await plainBooter(launchFor(history, jar)));
  try {
    for (let round = 1; round <= rounds; round++) {
      for (const [index, booter] of shuffled([...booters.entries()], Math.random)) {
        commits[index]?.plainMs.push((await booter.boot()).readyMs);
      }
      console.error(`${history.service} round ${round}: ${commits.map(({ plainMs }) => plainMs.at(-1))} ms`);
    }
  } finally {
    for (const booter of booters) booter.close();
  }
  await writeFile(join(directory, INDEX), JSON.stringify(commits));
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
