/** Advice on how the service is started, which for most services saves more than any change to their code. */
import type { Advice } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { sumOf } from '../../model/stats.ts';
import { counted, say, words } from '../../model/text.ts';
import type { ServiceIndex } from '../service.ts';
import { launchCautions } from './cautions.ts';
import { archiveName, CLASS_CACHES, cachesOf, type LaunchFacts, type LaunchPlan } from './recipe.ts';
import { launchSnippets } from './snippets.ts';

/** Spring Boot alone loads fewer, and starts in about a second. A web service loads more. */
const MANY_CLASSES = 3000;
/** A training run that is stopped by the clock gets this many times the startup, for a slower build machine. */
const TRAINING_MARGIN = 3;
/** On a busy build machine a quick service can take this long, and a run that is stopped early shows no crash. */
const LEAST_TRAINING_SECONDS = 30;

export const CLASS_CACHE_FLAG = /^-XX:(SharedArchiveFile|AOTCache)=/;

export function launchFactsOf(service: ServiceIndex, jarPath?: string): LaunchFacts {
  const { mainClass, bootVersion, beans, build } = service.wiring;
  const isWar = build?.packaging === 'war';
  // The first context that is refreshed would end the JVM, and a bootstrap or parent context comes before the service's.
  const exitsOnRefresh =
    bootAtLeast(bootVersion, 3, 2) && beans.every(({ context }) => /^(management)?$/.test(context));
  const withMargin = Math.ceil((TRAINING_MARGIN * service.costs.totalMs) / 10_000) * 10;
  return {
    jarPath: jarPath ?? archiveName({ isWar }),
    isWar,
    mainClass,
    bootVersion,
    buildFile: service.dialect.buildFile,
    jdk: Number.parseInt(service.environment.javaVersion.replace(/^1\./, ''), 10),
    trainingSeconds: exitsOnRefresh ? undefined : Math.max(LEAST_TRAINING_SECONDS, withMargin),
  };
}

export function hintAtLaunch(service: ServiceIndex): Advice[] {
  const { environment, spans, wiring } = service;
  const classes = sumOf(spans, (span) => span.classes);
  const hasCache = environment.classCache || environment.jvmFlags.some((flag) => CLASS_CACHE_FLAG.test(flag));
  if (hasCache || classes < MANY_CLASSES) return [];

  const facts = launchFactsOf(service);
  const [cache] = cachesOf(facts.jdk);
  const extract = facts.isWar ? undefined : bootAtLeast(wiring.bootVersion, 3, 3) ? 'tools' : 'shell';
  if (!extract && !cache) return [];
  const plan: LaunchPlan = { extract, cache };

  const how = [extract && 'from the extracted jar', cache && `with ${CLASS_CACHES[cache].name}`];
  const worth = words(
    extract
      ? 'Unless your image starts it this way already, this is often the largest saving, and it needs no change to the code.'
      : 'The WAR is not extracted, since its pages would be lost, so the cache saves less than for a jar.',
  );
  const newer = words(
    cache ? 'From JDK 25, the AOT cache saves more still.' : 'From JDK 13, a CDS archive saves more.',
  );
  const mayBeWar = say`These commands are for a jar. A WAR would lose its pages: give it to ${'bootgate report'} for commands of its own.`;
  // A measurement does not show a launch script, which Boot's plugins write until Boot 4.
  const mayBeRefused = extract === 'tools' && !bootAtLeast(wiring.bootVersion, 4, 0);
  const switches = { Maven: say`${'<executable>'}`, Gradle: say`${'launchScript()'}` };
  const tool = service.dialect.buildTool?.name;
  const noScript = say`${'jarmode'} refuses a jar with a launch script. If yours has one, build it without ${tool ? switches[tool] : say`${switches.Maven} or Gradle's ${switches.Gradle}`}.`;
  return [
    {
      id: 'launch',
      kind: 'launch',
      subject: cache ?? 'extract',
      savesMs: 0,
      hint: true,
      title: words(`Start ${how.filter(Boolean).join(', ')}`),
      details: [
        say`The startup loads ${counted(classes, 'class', 'classes')} from the class path. ${worth}`,
        ...(wiring.build?.packaging ? [] : [mayBeWar]),
        ...(cache === 'aot' || !extract ? [] : [newer]),
        ...(mayBeRefused ? [noScript] : []),
        ...launchCautions(plan, facts),
      ],
      snippets: launchSnippets(plan, facts),
    },
  ];
}
