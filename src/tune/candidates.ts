/** Everything that `tune` can try on one service, the most promising first. */

import { proposalsFor } from '../advise/index.ts';
import { launchCautions } from '../advise/launch/cautions.ts';
import { mapperFilterFiles } from '../advise/launch/mapper-filter.ts';
import { CLASS_CACHES, cachesOf, type LaunchFacts, type LaunchPlan } from '../advise/launch/recipe.ts';
import { aotBuildAdvice, canTryAotBuild, proposeSpringAot } from '../advise/launch/spring-aot.ts';
import type { Proposal, SourceEdit, TriableFix } from '../advise/proposal.ts';
import type { ServiceIndex } from '../advise/service.ts';
import { JAVA } from '../dialect/syntax.ts';
import type { Advice, BuildFile } from '../model/advice.ts';
import { say, type Text, words } from '../model/text.ts';
import type { ServiceJar } from './jar/service-jar.ts';
import { hasAotCode } from './jar/spring-aot.ts';

export interface Candidate extends TriableFix {
  launch: LaunchPlan;
  /** Of the candidates in one group, at most one is kept. */
  group: string;
  /** `fallback`: tried only when the one before it did harm. `part`: the next one includes it, so it is tried only to show its share. */
  role?: 'fallback' | 'part';
  /** Only orders the trials. */
  promiseMs: number;
  /** Those of its advice, in Java. */
  buildFiles?: BuildFile[];
}

/** What each way of launching is expected to save, as a share of the startup's CPU time. */
const PROMISE = { extract: 0.15, cache: 0.5, springAot: 0.15 };

/** What a list of candidates does together. */
export interface Combination {
  edits: SourceEdit[];
  launch: LaunchPlan;
  drops: string[];
  buildFiles?: BuildFile[];
}

export function combine(candidates: Candidate[]): Combination {
  return {
    edits: candidates.flatMap(({ edits }) => edits),
    launch: Object.assign({}, ...candidates.map(({ launch }) => launch)),
    drops: candidates.flatMap(({ drops }) => drops),
    buildFiles: candidates.flatMap(({ buildFiles = [] }) => buildFiles),
  };
}

function launchCandidate(
  subject: string,
  title: Text,
  launch: LaunchPlan,
  facts: LaunchFacts,
  promiseMs: number,
): Candidate {
  const id = `launch:${subject}`;
  const details = launchCautions(launch, facts);
  const advice: Advice = { id, kind: 'launch', subject, savesMs: 0, hint: false, title, details, snippets: [] };
  return { advice, edits: [], drops: [], launch, group: launch.cache ? 'launch:cache' : id, promiseMs };
}

/** A WAR is not extracted: its pages lie outside the class path, and no boot would show that they are gone. */
function extractionOf(jar: ServiceJar, { hasLaunchScript }: LaunchFacts): LaunchPlan['extract'] {
  if (jar.nesting !== 'BOOT-INF') return undefined;
  const hasTools = [...jar.nestedJars.keys()].some((name) => name.includes('/spring-boot-jarmode-tools'));
  return hasTools && !hasLaunchScript ? 'tools' : 'shell';
}

function springAotCandidates(
  jar: ServiceJar,
  facts: LaunchFacts,
  service: ServiceIndex,
  code: Candidate[],
): Candidate[] {
  const { wiring, costs } = service;
  const aotBuild = !hasAotCode(jar);
  if (wiring.aot || (aotBuild && !canTryAotBuild(wiring))) return [];
  // No scan runs under Spring AOT, so a change to one can only show its saving before it.
  const scans = aotBuild ? code.filter(({ advice }) => advice.kind.endsWith('-scan')) : [];
  const promiseMs = Math.min(costs.cpuMs * PROMISE.springAot, ...scans.map((scan) => scan.promiseMs));
  const candidate = launchCandidate(
    'spring-aot',
    say`Switch on Spring AOT`,
    { springAot: true, aotBuild },
    facts,
    promiseMs,
  );
  return [
    aotBuild
      ? { ...candidate, advice: aotBuildAdvice(service), buildFiles: mapperFilterFiles(wiring, JAVA) }
      : candidate,
  ];
}

function launchCandidates(jar: ServiceJar, facts: LaunchFacts, cpuMs: number): Candidate[] {
  const extract = extractionOf(jar, facts);
  const caches = cachesOf(facts.jdk);
  const promiseMs = cpuMs * (caches.length > 0 ? PROMISE.cache : PROMISE.extract);
  const cached = (extract ? [{ extract }, {}] : [{}]).flatMap((layout) =>
    caches.map((cache) => {
      const title = say`Start with ${words(CLASS_CACHES[cache].name)}${words(extract && !('extract' in layout) ? ', without extracting the jar' : '')}`;
      return launchCandidate(cache === 'aot' ? 'aot-cache' : cache, title, { ...layout, cache }, facts, promiseMs);
    }),
  );
  const extracted = launchCandidate('extract', say`Start from the extracted jar`, { extract }, facts, promiseMs);
  return [
    ...(extract ? [{ ...extracted, role: cached.length > 0 ? ('part' as const) : undefined }] : []),
    ...cached.map((each, index) => ({ ...each, role: index > 0 ? ('fallback' as const) : undefined })),
  ];
}

function codeCandidates({ advice, fixes }: Proposal): Candidate[] {
  // Another way to move a bean may be faster. Another list of imports is only safer.
  const role = advice.kind === 'defer-bean' ? undefined : 'fallback';
  const promiseMs = Math.max(...fixes.map((fix) => fix.advice.savesMs));
  return fixes.map((fix, index) => ({
    ...fix,
    launch: {},
    group: advice.id,
    role: index > 0 ? role : undefined,
    promiseMs,
  }));
}

/** The advice on the service's code and settings, and on its build. */
export function proposalsToTune(service: ServiceIndex, jar: ServiceJar): Proposal[] {
  const { wiring } = service;
  return [...proposalsFor(service), ...(wiring.aot || hasAotCode(jar) ? [] : proposeSpringAot(service))];
}

export function candidatesFor(
  proposals: Proposal[],
  jar: ServiceJar,
  facts: LaunchFacts,
  service: ServiceIndex,
): Candidate[] {
  const { cpuMs } = service.costs;
  const code = proposals.flatMap(codeCandidates);
  const all = [...launchCandidates(jar, facts, cpuMs), ...code, ...springAotCandidates(jar, facts, service, code)];
  return all.sort((a, b) => b.promiseMs - a.promiseMs);
}
