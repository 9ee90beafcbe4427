/** Single edits to the configuration files in a jar, of the kinds that people make by accident. */
import { hash } from 'node:crypto';
import { isMap, isScalar, LineCounter, parseAllDocuments } from 'yaml';
import type { ZipEntries } from '../../src/measure/zip.ts';
import { groupBy } from '../../src/model/stats.ts';

export interface Mutant {
  kind: 'delete' | 'misspell' | 'break' | 'indent' | 'rename';
  /** The jar's entry. */
  path: string;
  /** Absent when the whole file is renamed. */
  key?: string;
  /** The file's new content. */
  text: string;
}

/** A key with a value on its own line. `name` is the part of the key that stands there. */
interface Leaf {
  key: string;
  name: string;
  value: string;
  line: number;
}

export function idOf({ kind, path, key }: Mutant): string {
  return [kind, path.replace(/^.*classes\//, ''), key].filter(Boolean).join(' ');
}

/** Every edit to the files that Boot loads for this profile. */
export function mutantsOf(entries: ZipEntries, profile: string): Mutant[] {
  const loaded = new RegExp(`classes/(config/)?application(-${profile})?\\.(ya?ml|properties)$`);
  return [...entries].flatMap(([path, bytes]) =>
    loaded.test(path) ? editsOf(path, Buffer.from(bytes).toString()) : [],
  );
}

/** A fixed, arbitrary order in which the kinds take turns, so that any stretch has about as many of each. */
export function inTurns(mutants: Mutant[]): Mutant[] {
  const rankOf = (mutant: Mutant): string => hash('sha1', idOf(mutant));
  const shuffled = mutants.toSorted((a, b) => rankOf(a).localeCompare(rankOf(b)));
  const byKind = [...groupBy(shuffled, ({ kind }) => kind).values()];
  const turns = byKind.flatMap((ofKind) => ofKind.map((mutant, turn) => ({ mutant, turn })));
  return turns.sort((a, b) => a.turn - b.turn).map(({ mutant }) => mutant);
}

export function mutated(entries: ZipEntries, { kind, path, text }: Mutant): ZipEntries {
  const copy = new Map(entries);
  if (kind === 'rename') copy.delete(path);
  return copy.set(kind === 'rename' ? path.replace(/application(?=[^/]*$)/, 'aplication') : path, Buffer.from(text));
}

function editsOf(path: string, text: string): Mutant[] {
  const lines = text.split('\n');
  const isYaml = !path.endsWith('.properties');
  const edits = (isYaml ? yamlLeaves(text) : propertiesLeaves(lines)).flatMap(({ key, name, value, line }) => {
    const old = lines[line] ?? '';
    const [head, tail] = [old.slice(0, old.indexOf(name) + name.length), old.slice(old.indexOf(name) + name.length)];
    const replacements: [Mutant['kind'], string][] = [
      ['delete', ''],
      ['misspell', head.replace(name, withSlip(name)) + tail],
      ['break', head + tail.replace(value, () => broken(value))],
      ['indent', isYaml ? old.replace(/^ {2}/, '') : old],
    ];
    return replacements
      .filter(([, now]) => now !== old)
      .map(([kind, now]) => ({ kind, path, key, text: lines.with(line, now).join('\n') }));
  });
  return [...edits, { kind: 'rename', path, text }];
}

/** Drops the last letter but one. */
function withSlip(word: string): string {
  return word.replace(/[a-z](?=[^a-z]*[a-z][^a-z]*$)/i, '');
}

function broken(value: string): string {
  return /^-?\d+$/.test(value) ? `${value}x` : withSlip(value);
}

function yamlLeaves(text: string): Leaf[] {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line - 1;
  const leavesOf = (node: unknown, prefix: string): Leaf[] =>
    (isMap(node) ? node.items : []).flatMap(({ key, value }) => {
      if (!isScalar(key)) return [];
      const name = String(key.value);
      if (!isScalar(value)) return leavesOf(value, `${prefix}${name}.`);
      const line = lineAt(key.range?.[0]);
      return lineAt(value.range?.[1]) === line ? { key: prefix + name, name, value: value.source ?? '', line } : [];
    });
  return parseAllDocuments(text, { lineCounter }).flatMap(({ contents }) => leavesOf(contents, ''));
}

function propertiesLeaves(lines: string[]): Leaf[] {
  return lines.flatMap((text, line) => {
    const [, key, value = ''] = /^([\w.[\]-]+)\s*[=:]\s*(.*?)(?<!\\)\r?$/.exec(text) ?? [];
    return key ? { key, name: key, value, line } : [];
  });
}
