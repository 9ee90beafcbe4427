/** The project's own way to write a class, a setting and a dependency. Every fix and piece of advice asks here. */
import { stringify } from 'yaml';
import type { Snippet } from '../model/advice.ts';
import { outerClass, simpleName } from '../model/java-names.ts';
import type { Frame, Measurement } from '../model/measurement.ts';
import { uniformKey } from '../model/settings.ts';
import { type BuildTool, toolOf } from './build-tools.ts';
import { type BuildEntry, entryToAdd, entryToRemove } from './dependencies.ts';
import { JAVA, KOTLIN, type Syntax, sourcePath } from './syntax.ts';

const APPLICATION_FILE = /(?:^|\/)application(-[^/]*)?\.(properties|ya?ml)$/;

export class Dialect {
  /** The build file of the module that makes the jar, from the build's root. Absent: unknown. */
  readonly buildFile?: string;
  readonly buildTool?: BuildTool;
  private sources?: Map<string, string>;

  /** `base` tells how something that is gone was written. */
  constructor(
    private readonly head: Measurement,
    private readonly base?: Measurement,
  ) {
    this.buildFile = head.wiring?.build?.file;
    this.buildTool = this.buildFile === undefined ? undefined : toolOf(this.buildFile);
  }

  /** The language of a class; by default of the main class, which is that of a new class too. */
  syntaxOf(className = this.head.wiring?.mainClass ?? ''): Syntax {
    return this.sourceFileOf(className).endsWith('.kt') ? KOTLIN : JAVA;
  }

  /** Where the class most likely lies, from its module's directory or, with `jar`, from the one above. */
  pathOf(className: string, jar?: string): string {
    return sourcePath(className, this.syntaxOf(className), jar).replace(/[^/]*$/, () => this.sourceFileOf(className));
  }

  frameIn(className: string, method: string): Frame {
    return { class: className, method, file: this.sourceFileOf(className) };
  }

  /** In YAML the key keeps its dots. Boot reads that too, and a second `spring:` would make the file invalid. */
  setting(key: string, value: string): string {
    if (this.settingsFile(key).endsWith('.properties')) return `${key}=${value}`;
    return stringify({ [key]: value }, { schema: 'failsafe', lineWidth: 0 }).trimEnd();
  }

  settingSnippet(form: string, { key, values }: { key: string; values: string[] }): Snippet {
    const file = this.settingsFile(key);
    const language = file.endsWith('.properties') ? 'properties' : 'yaml';
    return { form, path: `src/main/resources/${file}`, language, code: `${this.setting(key, values.join(','))}\n` };
  }

  entryToAdd(artifact: string): BuildEntry {
    return entryToAdd(artifact, this.head.wiring, this.base?.wiring);
  }

  entryToRemove(artifact: string): BuildEntry {
    return entryToRemove(artifact, this.head.wiring);
  }

  /** Of the service's own files for every profile: the one that has the key, or else the most keys. */
  private settingsFile(key: string): string {
    const { files = [], keys = [] } = this.head.settings ?? {};
    const own = files.flatMap(({ name, jar, external }, index) => {
      const [, profile, extension] = (!jar && !external && APPLICATION_FILE.exec(name)) || [];
      const held = keys.filter(({ file }) => file === index).map((each) => uniformKey(each.key));
      const weight = held.includes(uniformKey(key)) ? keys.length + 1 : held.length;
      return extension ? { name, profile, extension, weight } : [];
    });
    own.sort((a, b) => b.weight - a.weight);
    return own.find(({ profile }) => !profile)?.name ?? `application.${own[0]?.extension ?? 'properties'}`;
  }

  /** Kotlin lets one file hold any classes. Of a library's class only a bean shows the language. */
  private sourceFileOf(className: string): string {
    this.sources ??= new Map([this.base, this.head].flatMap((side) => (side ? sourcesIn(side) : [])));
    const outer = outerClass(className);
    return this.sources.get(outer) ?? `${simpleName(outer)}.java`;
  }
}

function sourcesIn({ wiring, contents }: Measurement): [className: string, file: string][] {
  const named = (className: string, annotations: string[] = []): string =>
    `${simpleName(className)}.${annotations.includes('kotlin.Metadata') ? 'kt' : 'java'}`;
  const classes = [
    ...(wiring?.beans ?? []).flatMap(({ class: name, traits }) =>
      traits ? { name, ...traits, source: undefined } : [],
    ),
    ...(contents?.classes ?? []),
  ];
  return classes
    .filter(({ name }) => name === outerClass(name))
    .map(({ name, annotations, source }) => [name, source ?? named(name, annotations)]);
}
