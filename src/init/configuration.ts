/** Reads a service's configuration files far enough to tell its profiles and its servers. No value is written out. */
import { parseAllDocuments } from 'yaml';
import { profilesIn } from '../model/dry.ts';
import { uniformKey } from '../model/settings.ts';

type Values = Map<string, string>;

/** A file, or one document of it. */
export interface ConfigDocument {
  /** Each must hold for it to count: the profile in its file's name, and the expression in the document. */
  conditions: string[];
  values: Values;
  /** The profiles that it defines as groups of others. */
  groups: string[];
}

export const BOOT_CONFIG_FILE = /^(?:config\/)?(?:application|bootstrap)(?:-([^/]+))?\.(?:properties|ya?ml)$/;

function flattened(node: unknown, key = ''): [string, string][] {
  if (Array.isArray(node) && node.every((item) => typeof item === 'string')) return [[key, node.join()]];
  if (!node || typeof node !== 'object') return [[key, String(node ?? '')]];
  return Object.entries(node).flatMap(([name, child]) => flattened(child, key ? `${key}.${name}` : name));
}

function entriesIn(name: string, text: string): [string, string][][] {
  if (name.endsWith('.properties')) {
    const assignments = (part: string): [string, string][] =>
      [...part.matchAll(/^[ \t]*([^#!\s=:]+)[ \t]*[=:]?[ \t]*(.*)/gm)].map(([, key = '', value = '']) => [
        key,
        value.replaceAll('\\', '').trim(),
      ]);
    return text.split(/^[#!]---\s*$/m).map(assignments);
  }
  // Sources hold Maven's `@name@` tokens, which are no YAML. What does parse is enough.
  const documents = parseAllDocuments(text, { schema: 'failsafe', merge: true, uniqueKeys: false, logLevel: 'silent' });
  return documents.map((document) => {
    try {
      return flattened(document.toJS());
    } catch {
      return [];
    }
  });
}

/** In the order in which later ones win. */
export function documentsIn(files: Iterable<[name: string, bytes: Uint8Array]>): ConfigDocument[] {
  const documents = [...files].flatMap(([name, bytes]) =>
    entriesIn(name, new TextDecoder().decode(bytes)).map((entries) => {
      const values = new Map(entries.map(([key, value]) => [uniformKey(key), value]));
      const expression = values.get('spring.config.activate.onprofile') ?? values.get('spring.profiles');
      const groups = entries.flatMap(([key]) => /^spring\.profiles\.group\.([^.[]+)/.exec(key)?.[1] ?? []);
      return {
        values,
        groups,
        conditions: [BOOT_CONFIG_FILE.exec(name)?.[1], expression].flatMap((each) => each || []),
      };
    }),
  );
  return documents.sort((a, b) => a.conditions.length - b.conditions.length);
}

export function profilesOf(documents: ConfigDocument[]): string[] {
  const names = documents.flatMap(({ conditions, groups }) => [
    ...conditions.flatMap((expression) => expression.match(/[^\s,|&!()]+/g) ?? []),
    ...groups,
  ]);
  return [...new Set(names)].filter((name) => name !== 'default' && /^\w[\w.+-]*$/.test(name)).sort();
}

function holds(expression: string, active: string[]): boolean {
  const isMet = (term: string): boolean => active.includes(term.replace('!', '')) !== term.startsWith('!');
  const alternatives = expression.replace(/[\s()]/g, '').split(/[,|]/);
  return alternatives.some((alternative) => alternative.split('&').every(isMet));
}

function withDefaults(value: string, values: Values, depth = 0): string {
  const filled = value.replace(
    /\$\{([^{}:]+)(?::([^{}]*))?}/g,
    (whole, key: string, fallback?: string) => values.get(uniformKey(key)) ?? fallback ?? whole,
  );
  return filled === value || depth > 5 || filled.length > 10_000 ? filled : withDefaults(filled, values, depth + 1);
}

/** By `uniformKey`, as a machine without the deploy's variables has them. */
export function valuesUnder(documents: ConfigDocument[], profiles: string[]): Values {
  const active = profiles.length > 0 ? profiles : ['default'];
  const inForce = documents.filter(({ conditions }) => conditions.every((each) => holds(each, active)));
  const values = new Map(inForce.flatMap((document) => [...document.values]));
  return new Map([...values].map(([key, value]) => [key, withDefaults(value, values)]));
}

/** The profiles that the files themselves activate. */
export function defaultProfiles(documents: ConfigDocument[]): string[] {
  const values = valuesUnder(documents, []);
  return profilesIn(values.get('spring.profiles.active') ?? values.get('spring.profiles.default') ?? '');
}
