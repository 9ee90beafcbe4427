import { simpleName } from '../../model/java-names.ts';
import { groupBy, sum } from '../../model/stats.ts';
import type { Jar, Wiring } from '../../model/wiring.ts';

const FRAMEWORK_JAR =
  /^spring-(boot(-.+)?|core|beans|context(-support)?|aop|aspects|expression|tx|jdbc|orm|oxm|web|webmvc|webflux)$/;

/**
 * Pairs the jars of one name, which can be several artifacts: Jackson 2 and 3, or two groups' `annotations`. A jar
 * without a partner came or went.
 */
function pairsOf(base: Jar[], head: Jar[]): [Jar | undefined, Jar | undefined][] {
  const fits = (a: Jar, b: Jar): boolean => !a.group || !b.group || a.group === b.group;
  const major = ({ version }: Jar): string | undefined => version.split('.')[0];
  const tests = [
    (a: Jar, b: Jar) => a.version === b.version && fits(a, b),
    (a: Jar, b: Jar) => major(a) === major(b) && fits(a, b),
    fits,
    // A library that changes its group, as many did for Jakarta, is still the one that it was.
    () => base.length === 1 && head.length === 1,
  ];
  const [partners, left] = [new Map<Jar, Jar>(), new Set(head)];
  for (const test of tests) {
    for (const jar of base.filter((each) => !partners.has(each))) {
      const partner = [...left].find((other) => test(jar, other));
      if (partner && left.delete(partner)) partners.set(jar, partner);
    }
  }
  return [
    ...base.map((jar): [Jar, Jar | undefined] => [jar, partners.get(jar)]),
    ...[...left].map((jar): [undefined, Jar] => [undefined, jar]),
  ];
}

/** The version of each jar. Of several with one name, those count that `other` has too. */
export function versionsOf(wiring: Wiring, other: Wiring): Map<string, string> {
  const others = groupBy(other.jars, ({ name }) => name);
  return new Map(
    [...groupBy(wiring.jars, ({ name }) => name)].map(([name, jars]) => {
      const shared =
        jars.length > 1
          ? pairsOf(jars, others.get(name) ?? []).flatMap(([jar, partner]) => (partner && jar) || [])
          : [];
      return [
        name,
        (shared.length > 0 ? shared : jars)
          .map(({ version }) => version)
          .sort()
          .join(' and '),
      ];
    }),
  );
}

export interface JarChanges {
  added: string[];
  removed: string[];
  changed: { name: string; from: string; to: string }[];
}

/** The service's own modules are left out: a release stamps a new version on them all. */
export function jarChanges(base: Wiring, head: Wiring): JarChanges {
  const [before, after] = [base, head].map(({ jars }) =>
    groupBy(
      jars.filter(({ own }) => !own),
      ({ name }) => name,
    ),
  );
  const pairsIn = (names: Iterable<string> = []) =>
    [...names].flatMap((name) => pairsOf(before?.get(name) ?? [], after?.get(name) ?? []));
  const known = pairsIn(before?.keys());
  return {
    added: pairsIn(after?.keys()).flatMap(([from, to]) => (to && !from ? to.name : [])),
    removed: known.flatMap(([from, to]) => (from && !to ? from.name : [])),
    changed: known.flatMap(([from, to]) =>
      from && to && from.version !== to.version ? { name: to.name, from: from.version, to: to.version } : [],
    ),
  };
}

/** By the numbers alone, so that a release is not taken for older than its candidate. */
export function wentDown({ from, to }: JarChanges['changed'][number]): boolean {
  const [before, after] = [from, to].map((version) => /^\d+(\.\d+)+/.exec(version)?.[0].replace(/(\.0)+$/, ''));
  return !!before && !!after && after.localeCompare(before, 'en', { numeric: true }) < 0;
}

/** Boot's or the Spring Framework's own, which every service has whether it uses them or not. */
export function isFrameworkJar(name: string): boolean {
  return FRAMEWORK_JAR.test(name);
}

/** Whether Boot moved by more than a patch, so that its classes, modules and defaults may all differ. */
export function changesBootLine(a: Wiring, b: Wiring): boolean {
  const line = ({ bootVersion }: Wiring): string => bootVersion.split('.', 2).join('.');
  return line(a) !== line(b);
}

/** The jar that is named most like the start of the class: `jetty-client` for a `JettyClientBuilder`. */
export function likeliestJar(className: string, jars: readonly string[]): string | undefined {
  const parts = simpleName(className)
    .replace(/.*\$/, '')
    .split(/(?=[A-Z])/);
  const likeness = (jar: string): number =>
    sum(parts.map((part, index) => (jar.includes(part.toLowerCase()) ? 2 ** -index : 0)));
  return jars.toSorted((a, b) => likeness(b) - likeness(a))[0];
}

/** The jar whose name shares most words with the class's name and package; none if no jar shares one. */
export function jarNamedLike(className: string, jars: readonly string[]): string | undefined {
  const parts = className.replace(/^org\.springframework\./, '').split(/[.$]|(?=[A-Z])/);
  const telling = new Set(
    parts.map((part) => part.toLowerCase()).filter((part) => part.length > 3 && !/^(config|auto|boot)/.test(part)),
  );
  const likeness = (jar: string): number => [...telling].filter((part) => jar.toLowerCase().includes(part)).length;
  return jars.filter((jar) => likeness(jar) > 0).sort((a, b) => likeness(b) - likeness(a))[0];
}
