/**
 * Decides which jars are the service's own modules. The gate applies `withOwnership` to both measurements before it
 * judges or advises, so that all other code only asks `isOwnJar`, `isOwnBean` or `isOwnClass`.
 */
import { isWithin, packageOf } from './java-names.ts';
import type { Measurement } from './measurement.ts';
import type { Bean, Jar, Origin, Wiring } from './wiring.ts';

/** Prefixes that unrelated projects share, so that the next part of the name tells who wrote a class. */
const SHARED_PREFIX =
  /^((com|io)\.(github|gitlab)|org\.(springframework|apache|eclipse)|[a-z]{2}\.(com?|org|gov|ac))\./;
const TOP_LEVEL_DOMAIN = /^(com|org|net|edu|gov|dev|app|[a-z]{2})\./;

export function isOwnJar(wiring: Wiring | undefined, name: string | undefined): boolean {
  return !!wiring?.jars.some((jar) => jar.own && jar.name === name);
}

/** Whether the service's authors wrote the class or `@Bean` method that declares the bean. */
export function isOwnBean({ origin }: Pick<Bean, 'origin'>): boolean {
  return origin.jar === undefined ? !origin.class.startsWith('java.') : !!origin.ownJar;
}

/** Whether the service's authors wrote the bean's class. Their `@Bean` method can return a library's. */
export function isOwnClass(wiring: Wiring | undefined, bean: Bean): boolean {
  return bean.jar === undefined ? !/^javax?\./.test(bean.class) : isOwnJar(wiring, bean.jar);
}

/** The packages of the service's own modules, for telling its frames in a stack from a library's. */
export function ownJarPackages(wiring: Wiring | undefined): string[] {
  if (!wiring) return [];
  return wiring.jars.flatMap((jar) => (jar.own && packageOfJar(jar, wiring)) || []);
}

/**
 * Copies of the measurements in which own modules are marked, and their beans count as the service's.
 * `ownJars` is the policy's `own-jars`: names, where `*` stands for any text and a leading `!` means a library.
 */
export function withOwnership<Pair extends { base?: Measurement; head: Measurement }>(
  pair: Pair,
  ownJars: readonly string[] = [],
): Pair {
  const wirings = [pair.base?.wiring, pair.head.wiring].filter((wiring) => wiring !== undefined);
  const names = new Set(wirings.flatMap(({ jars }) => jars.map(({ name }) => name)));
  const own = new Set([...names].filter((name) => settingFor(name, ownJars) ?? isModule(name, wirings)));
  if (own.size === 0) return pair;
  return { ...pair, base: pair.base && marked(pair.base, own), head: marked(pair.head, own) };
}

/** The last pattern that matches decides. */
function settingFor(name: string, patterns: readonly string[]): boolean | undefined {
  const pattern = patterns.findLast((each) => {
    const source = each.replace(/^!/, '').replace(/[^\w*]/g, '\\$&');
    return new RegExp(`^${source.replace(/\*+/g, '.*')}$`).test(name);
  });
  return pattern === undefined ? undefined : !pattern.startsWith('!');
}

/** One answer for both builds. A build that recorded how it was made is believed over one that did not. */
function isModule(name: string, wirings: Wiring[]): boolean {
  if (wirings.some(({ build }) => build?.modules?.includes(name))) return true;
  const holders = wirings.flatMap((wiring) => wiring.jars.flatMap((jar) => (jar.name === name ? { jar, wiring } : [])));
  const informed = holders.filter(({ wiring }) => wiring.build);
  // A library can share the service's version by chance, but not before and after either of them changes.
  if (informed.length > 0) return informed.every(({ jar, wiring }) => looksLikeModule(jar, wiring));
  return holders.some(({ jar, wiring }) => liesUnderMainPackage(jar, wiring));
}

function looksLikeModule(jar: Jar, wiring: Wiring): boolean {
  const { groups = [], versions = [], modules } = wiring.build ?? {};
  const isReleasedTogether = mayShareVersion(jar, versions);
  if (jar.group && groups.length > 0) {
    return isReleasedTogether && groups.some((group) => haveSameAuthor(group, jar.group ?? ''));
  }
  // Gradle writes no pom.properties, which leaves the packages to go by.
  if (isReleasedTogether && haveSameAuthor(packageOfJar(jar, wiring), packageOf(wiring.mainClass))) return true;
  return modules === undefined && liesUnderMainPackage(jar, wiring);
}

/** A published library always has a version. Gradle adds `-plain` to a module that also has Boot's plugin. */
export function mayShareVersion(jar: Jar, serviceVersions: readonly string[]): boolean {
  return jar.version === '' || serviceVersions.includes(jar.version.replace(/-plain$/, ''));
}

function liesUnderMainPackage(jar: Jar, wiring: Wiring): boolean {
  const mainPackage = packageOf(wiring.mainClass);
  // A module stays one when a class of it moves to another package.
  const isScannedThere = ({ origin }: Bean): boolean =>
    origin.jar === jar.name && origin.how === 'scanned' && isWithin(origin.class, mainPackage);
  return mainPackage !== '' && (isWithin(packageOfJar(jar, wiring), mainPackage) || wiring.beans.some(isScannedThere));
}

function packageOfJar(jar: Jar, { beans }: Wiring): string {
  return jar.package ?? commonPackage(beans.flatMap(({ origin }) => (origin.jar === jar.name ? origin.class : [])));
}

/** The innermost package that holds all of the classes; '' when they have none in common. */
export function commonPackage(classNames: readonly string[]): string {
  let common = packageOf(classNames[0] ?? '');
  for (const name of classNames) while (!isWithin(name, common)) common = packageOf(common);
  return common;
}

/** Whether two packages or groups start with the same organisation: `com.acme`, `io.github.jo`, `shop`. */
export function haveSameAuthor(a: string, b: string): boolean {
  const parts = SHARED_PREFIX.test(a) ? 3 : TOP_LEVEL_DOMAIN.test(a) ? 2 : 1;
  return a !== '' && isWithin(b, a.split('.', parts).join('.'));
}

function marked(measurement: Measurement, own: Set<string>): Measurement {
  const { wiring } = measurement;
  if (!wiring) return measurement;
  const isMarked = ({ jar }: Origin): boolean => jar !== undefined && own.has(jar);
  return {
    ...measurement,
    wiring: {
      ...wiring,
      jars: wiring.jars.map((jar) => (own.has(jar.name) ? { ...jar, own: true } : jar)),
      beans: wiring.beans.map((bean) => (isMarked(bean.origin) ? { ...bean, origin: asOwn(bean.origin) } : bean)),
      overrides: wiring.overrides.map((each) => (isMarked(each.loser) ? { ...each, loser: asOwn(each.loser) } : each)),
    },
  };
}

/** A module's auto-configuration stays one. Its repository is the service's own, whichever registrar found it. */
function asOwn(origin: Origin): Origin {
  const isRegistered = origin.how === 'registered' || origin.how === 'instance';
  if (origin.owner === 'auto-configuration' && !isRegistered) return { ...origin, ownJar: true };
  return { ...origin, ownJar: true, owner: 'own', autoConfiguration: undefined };
}
