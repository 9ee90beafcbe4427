import type { Measurement } from '../../model/measurement.ts';
import { isOwnJar } from '../../model/ownership.ts';
import {
  isUnderPrefix,
  type Setting,
  type SettingPlace,
  type Settings,
  type SettingsFile,
  uniformKey,
} from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';

const UNLISTED: SettingsFile = { name: 'a configuration file', kind: 'configuration', loaded: true };
const NONE = { files: [], keys: [], prefixes: [], unsetKeys: [], otherSources: [], dataSources: [] };

export interface SettingsPair {
  base: BuildSettings;
  head: BuildSettings;
}

/** One build's settings, with the look-ups that the rules need. */
export class BuildSettings {
  readonly settings: Pick<Settings, 'files' | 'keys' | 'prefixes' | 'unsetKeys' | 'otherSources' | 'dataSources'>;
  private readonly byKey: Map<string, Setting>;
  private readonly inactive: Map<string, { file: SettingsFile }[]>;

  constructor(readonly measurement: Measurement) {
    const settings = { ...NONE, ...measurement.settings };
    this.settings = settings;
    this.byKey = new Map(settings.keys.map((setting) => [uniformKey(setting.key), setting]));
    const inactive = settings.files.flatMap((file) => (file.inactiveKeys ?? []).map((key) => ({ file, key })));
    this.inactive = groupBy(inactive, ({ key }) => uniformKey(key));
  }

  /** In the order of the files and their lines. */
  get keys(): Setting[] {
    return this.settings.keys.toSorted((a, b) => a.file - b.file || (a.line ?? 0) - (b.line ?? 0));
  }

  /** Boot 2.4 replaced the way in which files are found and ordered. */
  get isBeforeBoot24(): boolean {
    return /^(1|2\.[0-3])\./.test(this.measurement.wiring?.bootVersion ?? '');
  }

  find(key: string): Setting | undefined {
    return this.byKey.get(uniformKey(key));
  }

  fileAt({ file }: SettingPlace): SettingsFile {
    return this.settings.files[file] ?? UNLISTED;
  }

  /** This build's copy of the other build's file. */
  sameFile(file: SettingsFile): SettingsFile | undefined {
    return this.settings.files.find((each) => isSameFile(each, file));
  }

  /** The files that set the key without effect. */
  inactiveIn(key: string): SettingsFile[] {
    return (this.inactive.get(uniformKey(key)) ?? []).map(({ file }) => file);
  }

  /** Whether the service's authors write what is in this jar. */
  isOwn(jar: string | undefined): boolean {
    return jar === undefined || isOwnJar(this.measurement.wiring, jar);
  }

  /** The longest prefix above the key that a `@ConfigurationProperties` bean binds. */
  prefixOver(key: string): string | undefined {
    const above = this.settings.prefixes.filter((prefix) => prefix !== '' && isUnderPrefix(key, prefix));
    return above.sort((a, b) => b.length - a.length)[0];
  }

  binds(prefix: string): boolean {
    return this.settings.prefixes.some((each) => uniformKey(each) === uniformKey(prefix));
  }
}

export function isSameFile(a: SettingsFile, b: SettingsFile): boolean {
  return a.name === b.name && a.jar === b.jar && a.external === b.external;
}

/** The first two parts of a key, by which findings are grouped: `spring.redis`. */
export function areaOf(key: string): string {
  return uniformKey(key).split('.').slice(0, -1).slice(0, 2).join('.');
}

/** A change's subject and its part of the id, which is the same however the key is spelt. */
export function aboutKey(setting: Setting): { setting: Setting; subject: string; names: string[] } {
  return { setting, subject: setting.key, names: [uniformKey(setting.key)] };
}
