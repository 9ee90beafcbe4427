import type { Advice } from '../../model/advice.ts';
import { counted, listOf, say } from '../../model/text.ts';
import type { Service } from '../service.ts';

const SHOWN = 30;

/** Jars that hold no code to load, and those that Boot's starters bring, which a team has not chosen. */
const EXPECTED = [
  /starter|annotations?$|-api$|^(jspecify|jsr305|checker-qual|listenablefuture|failureaccess)$/,
  /^(spring|tomcat|jetty|undertow|netty|reactor|jackson|micrometer|log4j|logback|jul|jcl|jakarta|javax)\b/,
  /^(snakeyaml|classmate|HdrHistogram|LatencyUtils|reactive-streams)$/,
];

/** Jars from which the boot loaded nothing, as one hint. They cost size and look-ups, but no time that a span shows. */
export function hintAtJars({ wiring }: Service): Advice[] {
  // With no count above zero, loading was not observed at all.
  if (!wiring.jars.some((jar) => jar.loaded > 0)) return [];
  const names = wiring.jars
    .filter((jar) => jar.loaded === 0 && !EXPECTED.some((pattern) => pattern.test(jar.name)))
    .map((jar) => jar.name);
  if (names.length === 0) return [];
  return [
    {
      id: 'unused-jar',
      kind: 'unused-jar',
      subject: names.join(', '),
      savesMs: 0,
      hint: true,
      title: say`The boot loaded no class from ${counted(names.length, 'jar')}`,
      details: [
        say`${listOf(names, SHOWN)}.`,
        say`Check each before you remove it: it may hold resources, or serve a request or another profile.`,
      ],
      snippets: [],
    },
  ];
}
