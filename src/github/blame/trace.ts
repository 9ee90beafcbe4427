import type { Finding } from '../../model/finding.ts';
import { outerClass, simpleName } from '../../model/java-names.ts';
import { settingKindTable } from '../../model/kinds/settings.ts';
import type { Measurement } from '../../model/measurement.ts';
import { spanKey } from '../../model/span.ts';
import { type ChangedFile, pathsOf } from '../commits.ts';

/** What a finding may have come from. */
export interface Leads {
  classes: string[];
  /** Jars of the finding that were added, removed or upgraded. */
  jars: string[];
  /** Keys of the properties that it is about, or that its conditions read. */
  properties: string[];
  /** Any edit of a configuration file may have caused it. */
  isAboutSettings?: boolean;
}

const BUILD_FILE = /(^|\/)(pom\.xml|[^/]*\.gradle(\.kts)?|gradle\.(properties|lockfile)|[^/]*\.versions\.toml)$/;
const SETTINGS_FILE = /(^|\/)(application|bootstrap)[^/]*\.(properties|ya?ml)$/;
const LOGGING_FILE = /(^|\/)(logback|log4j2)[^/]*\.(xml|properties|ya?ml|json)$/;
const TEST_SOURCE = /(^|\/)src\/\w*test\w*\//i;

/** For a class, or for a method written as `Class#method`. */
function declaringClass(source: string): string {
  return outerClass(source.replace(/#.*/, ''));
}

function changedJars(base: Measurement, head: Measurement): string[] {
  const [before = [], after = []] = [base.wiring?.jars, head.wiring?.jars];
  const only = (jars: typeof before, others: typeof before): string[] =>
    jars.filter((jar) => !others.some((o) => o.name === jar.name && o.version === jar.version)).map(({ name }) => name);
  return base.wiring && head.wiring ? [...only(before, after), ...only(after, before)] : [];
}

/** The service's keys that a finding names anywhere. */
function keysNamedBy({ title, why = [], cascade = [] }: Finding, boots: Measurement[]): string[] {
  const keys = new Set(boots.flatMap(({ settings }) => settings?.keys.map(({ key }) => key) ?? []));
  const names = [title, why, ...cascade].flat().flatMap((part) => (typeof part === 'string' ? [] : part.code));
  return names.filter((name) => keys.has(name));
}

/** An injection point breaks by a change at either end, so the beans that filled it or now compete for it count. */
function candidatesOf({ kind, evidence: { before = '', after = '' } }: Finding): string[] {
  return kind === 'injection-missing' || kind === 'injection-ambiguous' ? `${before}, ${after}`.split(', ') : [];
}

export function leadsOf(finding: Finding, base: Measurement, head: Measurement): Leads {
  const { evidence, subject, kind } = finding;
  const spans = [subject, ...(evidence.timing?.spans ?? [])];
  const beanNames = [head.failure?.bean, ...candidatesOf(finding)];
  const boots = [base, head].flatMap((side) => [side, ...(side.dryProfiles ?? [])]);
  const wirings = boots.flatMap(({ wiring }) => wiring ?? []);
  const beans = wirings
    .flatMap((wiring) => wiring.beans)
    .filter((bean) => beanNames.includes(bean.name) || spans.includes(spanKey({ ...bean, kind: 'bean' })));
  const classes = [
    ...(evidence.classes ?? []),
    ...[evidence.frame, head.failure?.frame].flatMap((frame) => frame?.class ?? []),
    ...beans.flatMap((bean) => [bean.class, bean.origin.class]),
  ].map(declaringClass);
  const jars = [...(evidence.jars ?? []), ...beans.flatMap((bean) => bean.jar ?? [])];
  const changed = changedJars(base, head);
  const properties = wirings
    .flatMap((wiring) => wiring.conditions)
    .filter((condition) => classes.includes(declaringClass(condition.source)))
    .flatMap((condition) => condition.outcomes.flatMap((outcome) => outcome.properties ?? []));
  const namedJars = jars.filter((jar) => changed.includes(jar));
  if (!(kind in settingKindTable) && !kind.startsWith('setting-') && kind !== 'file-unreadable')
    return { classes, jars: namedJars, properties };
  // Any upgrade can change what a key means or which file is loaded.
  return {
    classes,
    jars: namedJars.length > 0 ? namedJars : changed,
    properties: keysNamedBy(finding, boots),
    isAboutSettings: true,
  };
}

/** Kotlin does not tie a package to a directory, and puts top-level functions in a class named after the file. */
function declares(path: string, className: string): boolean {
  if (path.endsWith('.kt')) return `/${path}`.endsWith(`/${simpleName(className).replace(/Kt$/, '')}.kt`);
  return `/${path}`.replace(/\.(java|groovy|scala)$/, '').endsWith(`/${className.replaceAll('.', '/')}`);
}

/** The names on the lines that were added to or removed from files of one kind. */
function editedNames(files: readonly ChangedFile[], kind: RegExp): Set<string> {
  const patches = files.filter(({ filename }) => kind.test(filename)).map(({ patch }) => patch ?? '');
  const lines = patches.flatMap((patch) => patch.match(/^[+-].*/gm) ?? []);
  return new Set(lines.flatMap((line) => line.match(/\w[\w.-]*/g) ?? []));
}

/**
 * How strongly the changed files point to the finding: 2 when they hold one of its classes or name its jar or
 * property, 1 when a build file changed and so did one of its jars (a starter brings jars that no file names), or a
 * configuration file changed and the finding is about settings, else 0.
 */
export function strengthOf(leads: Leads, changed: readonly ChangedFile[]): number {
  const files = changed.filter(({ filename }) => !TEST_SOURCE.test(filename));
  const paths = pathsOf(files);
  const [dependencies, settings] = [editedNames(files, BUILD_FILE), editedNames(files, SETTINGS_FILE)];
  const named =
    leads.classes.some((className) => paths.some((path) => declares(path, className))) ||
    leads.jars.some((jar) => dependencies.has(jar)) ||
    // A line of YAML holds only the end of a key.
    leads.properties.some((key) => [...settings].some((name) => `.${key}`.endsWith(`.${name}`)));
  if (named) return 2;
  const suspects = [
    ...(leads.jars.length > 0 ? [BUILD_FILE] : []),
    ...(leads.isAboutSettings ? [SETTINGS_FILE, LOGGING_FILE] : []),
  ];
  return paths.some((path) => suspects.some((kind) => kind.test(path))) ? 1 : 0;
}
