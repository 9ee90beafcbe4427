/** Advice on how the service is started, which for most services saves more than any change to their code. */
import type { Advice } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { sumOf } from '../../model/stats.ts';
import { counted, say, type Text, words } from '../../model/text.ts';
import type { ServiceIndex } from '../service.ts';
import { CLASS_CACHES, cachesOf, type LaunchFacts, type LaunchPlan, launchSnippets } from './recipe.ts';

/** Spring Boot alone loads fewer, and starts in about a second. A web service loads more. */
const MANY_CLASSES = 3000;
/** A training run that is stopped by the clock gets this many times the startup, for a slower build machine. */
const TRAINING_MARGIN = 3;

export const CLASS_CACHE_FLAG = /^-XX:(SharedArchiveFile|AOTCache)=/;

export function launchFactsOf(service: ServiceIndex, jarPath: string): LaunchFacts {
  const { mainClass, bootVersion, beans } = service.wiring;
  // The first context that is refreshed would end the JVM, and a bootstrap or parent context comes before the service's.
  const exitsOnRefresh =
    bootAtLeast(bootVersion, 3, 2) && beans.every(({ context }) => /^(management)?$/.test(context));
  return {
    jarPath,
    mainClass,
    bootVersion,
    jdk: Number.parseInt(service.environment.javaVersion.replace(/^1\./, ''), 10),
    trainingSeconds: exitsOnRefresh ? undefined : Math.ceil((TRAINING_MARGIN * service.costs.totalMs) / 10_000) * 10,
  };
}

/** What a reader must know before following the plan. */
export function launchCautions(plan: LaunchPlan): Text[] {
  const training = [
    say`The training run really starts the service, so it needs the same database, arguments and JVM options as a normal start.`,
    say`The cache fits only that JDK build and those jar files. Train it again with every build, in the directory that the service will run from, whose path must have no space.`,
  ];
  const noAgent = say`The JVM ignores this cache when it runs with a ${'-javaagent'}, such as an APM's. A CDS archive works with one.`;
  const springAot = say`With Spring AOT the build's profiles and conditions decide which beans exist. Changing them at run time no longer does.`;
  return [
    ...(plan.cache ? training : []),
    ...(plan.cache === 'aot' ? [noAgent] : []),
    ...(plan.springAot ? [springAot] : []),
  ];
}

export function hintAtLaunch(service: ServiceIndex): Advice[] {
  const { environment, spans, wiring } = service;
  const classes = sumOf(spans, (span) => span.classes);
  const hasCache = environment.classCache || environment.jvmFlags.some((flag) => CLASS_CACHE_FLAG.test(flag));
  if (hasCache || classes < MANY_CLASSES) return [];

  const facts = launchFactsOf(service, 'app.jar');
  const [cache] = cachesOf(facts.jdk);
  const plan: LaunchPlan = { extract: bootAtLeast(wiring.bootVersion, 3, 3) ? 'tools' : 'shell', cache };
  const withCache = cache ? words(`, with ${CLASS_CACHES[cache].name}`) : [];
  const newer = words(
    cache ? 'From JDK 25, the AOT cache saves more still.' : 'From JDK 13, a CDS archive saves more.',
  );
  // A measurement does not show a launch script, which Boot's plugins write until Boot 4.
  const mayBeRefused = plan.extract === 'tools' && !bootAtLeast(wiring.bootVersion, 4, 0);
  const noScript = say`${'jarmode'} refuses a jar with a launch script. If yours has one, build it without ${'<executable>'} or Gradle's ${'launchScript()'}.`;
  return [
    {
      id: 'launch',
      kind: 'launch',
      subject: cache ?? 'extract',
      savesMs: 0,
      hint: true,
      title: say`Start from the extracted jar${withCache}`,
      details: [
        say`The startup loads ${counted(classes, 'class', 'classes')} from the class path. Unless your image starts it this way already, this is often the largest saving, and it needs no change to the code.`,
        ...(cache === 'aot' ? [] : [newer]),
        ...(mayBeRefused ? [noScript] : []),
        ...launchCautions(plan),
      ],
      snippets: launchSnippets(plan, facts),
    },
  ];
}
