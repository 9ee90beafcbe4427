/** Names a change of jars as its author knows it: the Boot upgrade, or the line that was edited in the build file. */
import { groupBy } from '../../model/stats.ts';
import type { Dependency, Wiring } from '../../model/wiring.ts';
import { changesBootLine, isFrameworkJar, type JarChanges, jarChanges, versionsOf } from './jars.ts';

export interface DependencyChange {
  kind: 'boot' | 'upgraded' | 'added' | 'removed';
  /** `Spring Boot`, or an artifact's name. */
  name: string;
  /** The versions, for `boot` and `upgraded`. */
  from?: string;
  to?: string;
  /** The jars that came, went or changed version with it. Each belongs to one change; own modules to none. */
  jars: string[];
  /** Neither an SBOM nor a build file shows the edit, so `name` is only the likeliest of `jars`. */
  guessed: boolean;
  /** The build files show the edits, and these jars came or went with one of them. */
  transitive?: true;
}

/** Words that say nothing about which library a jar or starter is for. */
const COMMON_WORDS = new Set(['spring', 'boot', 'starter', 'core', 'api', 'autoconfigure', 'java', 'jakarta']);

/** Every change of a library's jar, under its cause. Boot's upgrade comes first. */
export function dependencyChanges(base: Wiring, head: Wiring): DependencyChange[] {
  const jars = jarChanges(base, head);
  const boot = bootUpgrade(base, head);
  const added = editsOf('added', head, base, jars.added);
  const removed = editsOf('removed', base, head, jars.removed);
  const upgraded = declaredUpgrades(base, head, jars, !!boot);
  // An upgrade brings new jars and drops old ones. A patch of Boot seldom does, so there an edit is likelier.
  const majorUpgrade = changesBootLine(base, head) ? boot : undefined;
  const knowsEdits = !!base.build?.dependencies && !!head.build?.dependencies && areListedAlike(base, head);
  const anyUpgrade = upgraded[0] ?? (knowsEdits ? boot : undefined);
  const causeOf = (jar: string, edits: DependencyChange[], wiring: Wiring): DependencyChange | undefined => {
    if (majorUpgrade && isFrameworkJar(jar)) return majorUpgrade;
    const cause = bringerOf(jar, [...edits, ...upgraded], wiring) ?? majorUpgrade;
    return cause ?? (edits.length > 0 ? onlyUnlisted(edits, wiring) : anyUpgrade);
  };

  const unexplained: JarChanges = { added: [], removed: [], changed: [] };
  for (const jar of jars.added) (causeOf(jar, added, head)?.jars ?? unexplained.added).push(jar);
  for (const jar of jars.removed) (causeOf(jar, removed, base)?.jars ?? unexplained.removed).push(jar);
  for (const jar of jars.changed) {
    const together = upgraded.find(({ from, to }) => from === jar.from && to === jar.to);
    const itself = upgraded.find(({ name }) => name === jar.name);
    const cause = itself ?? together ?? boot ?? bringerOf(jar.name, [...upgraded, ...added], head);
    if (cause) cause.jars.push(jar.name);
    else unexplained.changed.push(jar);
  }
  const named = [...upgraded, ...added, ...removed].filter((change) => change.jars.length > 0);
  const followsEdits = ({ kind }: DependencyChange): boolean =>
    knowsEdits && named.some((edit) => edit.kind === kind && kind !== 'upgraded');
  const rest = guesses(unexplained, base, head).map((guess) =>
    followsEdits(guess) ? { ...guess, transitive: true as const } : guess,
  );
  return [...(boot ? [boot] : []), ...named, ...rest];
}

export function dependencyOf(
  jar: string | undefined,
  changes: readonly DependencyChange[],
): DependencyChange | undefined {
  return changes.find(({ jars }) => jars.includes(jar ?? ''));
}

function bootUpgrade({ bootVersion: from }: Wiring, { bootVersion: to }: Wiring): DependencyChange | undefined {
  return from === to ? undefined : { kind: 'boot', name: 'Spring Boot', from, to, jars: [], guessed: false };
}

/** Older releases read neither Gradle's version catalog nor its other projects, and recorded no build file. */
function areListedAlike(a: Wiring, b: Wiring): boolean {
  const mayLackSome = (older: Wiring, { build }: Wiring): boolean =>
    !older.build?.file && !!build?.file?.includes('.gradle') && (!!build.catalog || (build.files ?? []).length > 1);
  return !mayLackSome(a, b) && !mayLackSome(b, a);
}

/** The dependencies that only `has` declares. Where `lacks` has no such list, the jars show which they are. */
function editsOf(kind: 'added' | 'removed', has: Wiring, lacks: Wiring, onlyInHas: string[]): DependencyChange[] {
  const known = areListedAlike(has, lacks) ? lacks.build?.dependencies?.map(({ name }) => name) : undefined;
  const isEdit = (dependency: Dependency): boolean =>
    known ? !known.includes(dependency.name) : looksNew(dependency, onlyInHas, has, lacks);
  return (has.build?.dependencies ?? []).filter(isEdit).map(({ name }) => ({ kind, name, jars: [], guessed: false }));
}

/** Its own jar is new. A starter has none, and is new when the first jar that is named after it is. */
function looksNew({ name, brings }: Dependency, newJars: string[], has: Wiring, lacks: Wiring): boolean {
  if (has.jars.some((jar) => jar.name === name)) return newJars.includes(name);
  const isNamesake = (jar: string): boolean =>
    (brings?.includes(jar) ?? true) && wordsOf(name).length > 0 && sharedWords(name, jar) === wordsOf(name).length;
  return newJars.some(isNamesake) && !lacks.jars.some((jar) => isNamesake(jar.name));
}

/** Beside a Boot upgrade, only a version that the build file chooses is an edit of its own. */
function declaredUpgrades(base: Wiring, head: Wiring, jars: JarChanges, withBoot: boolean): DependencyChange[] {
  const before = new Map(base.build?.dependencies?.map(({ name, version }) => [name, version]));
  const inArchive = versionsOf(head, base);
  return (head.build?.dependencies ?? []).flatMap(({ name, version }) => {
    if (withBoot && (version === undefined || name.startsWith('spring-boot'))) return [];
    const declared = inArchive.has(name) ? undefined : { from: before.get(name), to: version };
    const { from, to } = jars.changed.find((jar) => jar.name === name) ?? declared ?? {};
    return from && to && from !== to ? { kind: 'upgraded', name, from, to, jars: [], guessed: false } : [];
  });
}

/** The edit that is the jar, or brings it by the SBOM, or else is named most like it. */
function bringerOf(jar: string, edits: DependencyChange[], wiring: Wiring): DependencyChange | undefined {
  const candidates = edits.filter(({ name }) => {
    const brings = broughtBy(name, wiring);
    return name === jar || (brings ? brings.includes(jar) : sharedWords(name, jar) > 0);
  });
  const likeness = ({ name }: DependencyChange): number => (name === jar ? Infinity : sharedWords(name, jar));
  return candidates.sort((a, b) => likeness(b) - likeness(a))[0];
}

/** Without an SBOM, a jar that is named like no edit goes to the only one. Among several it is anyone's. */
function onlyUnlisted(edits: DependencyChange[], wiring: Wiring): DependencyChange | undefined {
  const [only, second] = edits.filter(({ name }) => !broughtBy(name, wiring));
  return second ? undefined : only;
}

function broughtBy(name: string, { build }: Wiring): string[] | undefined {
  return build?.dependencies?.find((dependency) => dependency.name === name)?.brings;
}

function wordsOf(name: string): string[] {
  return name.split(/[-.]/).filter((word) => !COMMON_WORDS.has(word));
}

function sharedWords(a: string, b: string): number {
  return wordsOf(a).filter((word) => wordsOf(b).includes(word)).length;
}

/** Jars that moved between the same two versions are one library. */
function guesses({ added, removed, changed }: JarChanges, base: Wiring, head: Wiring): DependencyChange[] {
  const guess = (kind: DependencyChange['kind'], jars: string[], wiring: Wiring): DependencyChange[] =>
    jars.length > 0 ? [{ kind, name: mostTelling(jars, wiring), jars, guessed: true }] : [];
  const upgrades = [...groupBy(changed, ({ from, to }) => `${from} ${to}`).values()].flatMap((same) => {
    const names = same.map(({ name }) => name);
    return guess('upgraded', names, head).map((change) => ({ ...change, from: same[0]?.from, to: same[0]?.to }));
  });
  return [...upgrades, ...guess('added', added, head), ...guess('removed', removed, base)];
}

/** A starter names all that it brings. After it comes the jar behind most beans, then the one that was used most. */
function mostTelling(names: string[], { jars, beans }: Wiring): string {
  const beansByJar = groupBy(beans, (bean) => bean.jar);
  const beanCount = (name: string): number => beansByJar.get(name)?.length ?? 0;
  const isStarter = (name: string): number => Number(name.includes('starter'));
  const [first] = jars
    .filter(({ name }) => names.includes(name))
    .sort(
      (a, b) => isStarter(b.name) - isStarter(a.name) || beanCount(b.name) - beanCount(a.name) || b.loaded - a.loaded,
    );
  return first?.name ?? '';
}
