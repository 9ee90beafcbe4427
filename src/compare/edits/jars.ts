import { simpleName } from '../../model/java-names.ts';
import { sum } from '../../model/stats.ts';
import type { Wiring } from '../../model/wiring.ts';

const FRAMEWORK_JAR =
  /^spring-(boot(-.+)?|core|beans|context(-support)?|aop|aspects|expression|tx|jdbc|orm|oxm|web|webmvc|webflux)$/;

/** Two jars can share a name, as Jackson 2 and 3 do. */
export function versionsOf(wiring: Wiring): Map<string, string> {
  const versions = new Map<string, string>();
  for (const { name, version } of wiring.jars) {
    versions.set(name, versions.has(name) ? `${versions.get(name)} and ${version}` : version);
  }
  return versions;
}

export interface JarChanges {
  added: string[];
  removed: string[];
  changed: { name: string; from: string; to: string }[];
}

/** The service's own modules are left out: a release stamps a new version on them all. */
export function jarChanges(base: Wiring, head: Wiring): JarChanges {
  const libraries = (wiring: Wiring): Map<string, string> =>
    versionsOf({ ...wiring, jars: wiring.jars.filter(({ own }) => !own) });
  const before = libraries(base);
  const after = libraries(head);
  return {
    added: [...after.keys()].filter((name) => !before.has(name)),
    removed: [...before.keys()].filter((name) => !after.has(name)),
    changed: [...before].flatMap(([name, from]) => {
      const to = after.get(name) ?? from;
      return to === from ? [] : { name, from, to };
    }),
  };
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
