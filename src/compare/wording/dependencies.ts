import type { DependencyEvidence } from '../../model/finding.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import type { DependencyChange } from '../edits/dependencies.ts';
import { declaredFor, type Edits } from '../edits/index.ts';

/** "Spring Boot 3.4.2 → 3.5.0", "`flyway-core` 10.1 → 11.0", "adding `spring-boot-starter-data-redis`" */
export function describeDependency({
  kind,
  name,
  from = '',
  to = '',
  jars,
  guessed,
  transitive,
}: DependencyChange): Text {
  if (kind === 'boot') return say`Spring Boot ${versionText(from)} → ${versionText(to)}`;
  if (kind === 'upgraded') return say`${name} ${versionText(from)} → ${versionText(to)}`;
  const others = guessed && jars.length > 1 ? say` and ${jars.length - 1} more` : [];
  const noun = others.length > 0 ? words(jars.length > 2 ? ' jars' : ' jar') : [];
  if (transitive)
    return say`${words(kind === 'added' ? 'getting' : 'losing')} ${name}${others}${noun} with ${words(kind === 'added' ? 'a new' : 'a removed')} dependency`;
  return say`${words(kind === 'added' ? 'adding' : 'removing')} ${name}${others}${noun}`;
}

/** A version comes from a file name, so anything but a plain one is set as code. */
function versionText(version: string): Text {
  return /^\d+(\.\d+)*(\.RELEASE|\.Final)?$/.test(version) ? words(version) : say`${version || '?'}`;
}

/** " That came with adding `acme-client`." */
export function cameWith(dependency: DependencyChange | undefined): Text {
  return dependency ? say` That came with ${describeDependency(dependency)}.` : [];
}

/** "`spring-webmvc` was added with `spring-boot-starter-web`" */
export function jarEvent(jar: string, added: boolean, edits: Edits): Text {
  const declared = declaredFor(jar, added, edits) ?? jar;
  return say`${jar} was ${words(added ? 'added' : 'removed')}${declared === jar ? [] : say` with ${declared}`}`;
}

/** "`implementation(libs.flyway.core)` to `app/build.gradle.kts`" */
export function entryToAdd(artifact: string, { dialect }: Comparison): Text {
  const { code, file } = dialect.entryToAdd(artifact);
  return say`${code}${file ? say` to ${file}` : []}`;
}

/** "`implementation(libs.flyway.core)` back in `app/build.gradle.kts`" */
export function entryBack(artifact: string, { dialect }: Comparison): Text {
  const { code, file } = dialect.entryToAdd(artifact);
  return say`${code} back${file ? say` in ${file}` : []}`;
}

/** "`implementation(libs.flyway.core)` from `app/build.gradle.kts`" */
export function entryToRemove(artifact: string, { dialect }: Comparison): Text {
  const { code, file } = dialect.entryToRemove(artifact);
  return say`${code}${file ? say` from ${file}` : []}`;
}

/** What to remove, or to put back, to undo the coming or going of the jar. */
export function entryBehind(jar: string, added: boolean, comparison: Comparison): Text {
  const declared = declaredFor(jar, added, comparison.edits);
  if (declared) return (added ? entryToRemove : entryBack)(declared, comparison);
  return say`the dependency that brings ${jar}${words(added ? '' : ' back')}`;
}

/** The edit of the build that an annotation can point at. A guess names a jar, which no build file need name. */
export function dependencyEvidence(
  change: DependencyChange | undefined,
  edits?: Edits,
): DependencyEvidence | undefined {
  if (!change || (change.guessed && change.kind !== 'upgraded')) return undefined;
  const { kind, name, to: version } = change;
  if (kind === 'boot') return { name: 'spring-boot', change: 'upgraded', version };
  const { file } =
    edits?.[kind === 'removed' ? 'base' : 'head'].build?.dependencies?.find((each) => each.name === name) ?? {};
  return { name, change: kind, version, file };
}
