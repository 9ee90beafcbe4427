/** Runs `tune`'s search on a recorded measurement, with a lab whose boots take scripted times on a scripted clock. */
import { launchFactsOf } from '../../src/advise/launch/advice.ts';
import { ServiceIndex } from '../../src/advise/service.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import type { TuneResult } from '../../src/model/tuning.ts';
import type { Wiring } from '../../src/model/wiring.ts';
import { type Combination, candidatesFor, proposalsToTune } from '../../src/tune/candidates.ts';
import type { ServiceJar } from '../../src/tune/jar/service-jar.ts';
import type { Lab } from '../../src/tune/lab.ts';
import { reportOn } from '../../src/tune/result.ts';
import { Search } from '../../src/tune/search.ts';
import { Stopwatch } from '../../src/tune/stopwatch.ts';

export interface Script {
  /** The time of one boot. It may throw a `TrialRefusal`, as preparing the copy would. */
  timeOf: (combination: Combination) => number;
  /** The time to build, check and train a copy. By default that of one boot. */
  prepareMs?: (combination: Combination) => number;
  budgetMs?: number;
  ownFiles?: string[];
}

export async function scriptedTune(measurement: Measurement, script: Script) {
  const { timeOf, prepareMs = timeOf, budgetMs = Infinity, ownFiles = [] } = script;
  const service = new ServiceIndex(measurement, measurement.wiring as Wiring);
  const facts = launchFactsOf(service, 'target/shop.jar');
  const entries = (names: string[]) => new Map(names.map((name) => [name, new Uint8Array()]));
  const jar = {
    nesting: 'BOOT-INF',
    nestedJars: entries(['BOOT-INF/lib/spring-boot-jarmode-tools.jar']),
    ownFiles: entries(ownFiles),
  } as unknown as ServiceJar;

  const spent = { ms: 0, boots: 0 };
  const copyOf = (combination: Combination) => ({
    async time() {
      const readyMs = timeOf(combination);
      spent.ms += readyMs;
      spent.boots++;
      return { readyMs, heapBytes: 30e6, residentBytes: combination.launch.cache ? 200e6 : 250e6 };
    },
    discard() {},
  });
  const lab: Lab = {
    original: copyOf({ edits: [], launch: {}, drops: [] }),
    async prepare(combination) {
      spent.ms += prepareMs(combination);
      return copyOf(combination);
    },
  };
  const watch = new Stopwatch(budgetMs, () => spent.ms);
  const proposals = proposalsToTune(service, jar);
  const candidates = candidatesFor(proposals, jar, facts, service);
  const outcome = await new Search(lab, watch, { progress() {} }).run(candidates);
  const result: TuneResult = {
    format: 1,
    name: 'shop',
    ...reportOn(outcome, proposals, facts, watch.noise, service.dialect),
  };
  return { result, spent };
}
