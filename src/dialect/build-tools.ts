/** How Maven and Gradle's two languages write the few things that a fix puts in a build file. */

export interface Coordinates {
  group: string;
  name: string;
  version?: string;
  /** Maven's scope, or Gradle's configuration. */
  scope?: string;
  /** Its entry in Gradle's version catalog, as `libs.flyway.core`. */
  alias?: string;
}

export interface BuildTool {
  name: 'Maven' | 'Gradle';
  language: 'xml' | 'groovy' | 'kotlin';
  dependency(of: Coordinates): string;
  /** In Maven it goes into one dependency. In Gradle it stands by itself, and holds whichever dependency brings the jar. */
  exclusion(of: Coordinates): string;
}

function elements(values: Record<string, string | undefined>): string {
  return Object.entries(values)
    .map(([tag, value]) => (value ? `<${tag}>${value}</${tag}>` : ''))
    .join('');
}

function notation({ group, name, version }: Coordinates): string {
  return [group, name, version].filter(Boolean).join(':');
}

const MAVEN: BuildTool = {
  name: 'Maven',
  language: 'xml',
  dependency: ({ group, name, version, scope }) =>
    elements({ dependency: elements({ groupId: group, artifactId: name, version, scope }) }),
  exclusion: ({ group, name }) =>
    elements({ exclusions: elements({ exclusion: elements({ groupId: group, artifactId: name }) }) }),
};

const GROOVY_DSL: BuildTool = {
  name: 'Gradle',
  language: 'groovy',
  dependency: (of) => `${of.scope ?? 'implementation'} ${of.alias ?? `'${notation(of)}'`}`,
  exclusion: ({ group, name }) => `configurations.all { exclude group: '${group}', module: '${name}' }`,
};

const KOTLIN_DSL: BuildTool = {
  name: 'Gradle',
  language: 'kotlin',
  dependency: (of) => `${of.scope ?? 'implementation'}(${of.alias ?? `"${notation(of)}"`})`,
  exclusion: ({ group, name }) => `configurations.all { exclude(group = "${group}", module = "${name}") }`,
};

export function toolOf(buildFile: string): BuildTool {
  if (buildFile.endsWith('.xml')) return MAVEN;
  return buildFile.endsWith('.kts') ? KOTLIN_DSL : GROOVY_DSL;
}
