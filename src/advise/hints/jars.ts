import type { Advice } from '../../model/advice.ts';
import type { Finding } from '../../model/finding.ts';
import { counted, listOf, say } from '../../model/text.ts';
import type { ServiceIndex } from '../service.ts';

const SHOWN = 30;

/** Jars that hold no code to load, and those that Boot's starters bring, which a team has not chosen. */
const EXPECTED = [
  /starter|annotations?$|-api$|^(jspecify|jsr305|checker-qual|listenablefuture|failureaccess)$/,
  /^(spring|tomcat|jetty|undertow|netty|reactor|jackson|micrometer|log4j|logback|jul|jcl|jakarta|javax)\b/,
  /^(snakeyaml|classmate|HdrHistogram|LatencyUtils|reactive-streams|attoparser|unbescape|txw2)$/,
  /^(jaxb|istack|angus|byte-buddy|antlr4?)\b/,
];

/** Jars from which the boot loaded nothing, as one hint. They cost size and look-ups, but no time that a span shows. */
export function hintAtJars({ wiring }: ServiceIndex, findings: Finding[]): Advice[] {
  // With no count above zero, loading was not observed at all.
  if (!wiring.jars.some((jar) => jar.loaded > 0)) return [];
  // A jar that fell out of use by mistake should come back, not go.
  const missed = findings.flatMap(({ level, evidence }) => (level === 'note' ? [] : (evidence.jars ?? [])));
  const names = wiring.jars
    .filter((jar) => jar.loaded === 0 && !EXPECTED.some((pattern) => pattern.test(jar.name)))
    .map((jar) => jar.name)
    .filter((name) => !missed.includes(name));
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
        say`Check each before you remove it: it may hold only resources, as a WebJar does, or serve a request or another profile.`,
      ],
      snippets: [],
    },
  ];
}
