/** The manual's tables that are made from the code. A page marks the place of each with two comments. */
import type { Option } from 'commander';
import { markdownTable } from 'markdown-table';
import { parse } from 'yaml';
import type { z } from 'zod';
import { commandLine } from '../../src/cli/program.ts';
import { intents, LEVELS } from '../../src/compare/levels.ts';
import { launchSchema } from '../../src/gate/launch/schema.ts';
import { policyJsonSchema } from '../../src/gate/policy/schema.ts';
import { kindDeclarations } from '../../src/model/kinds/index.ts';
import { read } from './pages.ts';

type Rows = string[][];
type Schema = z.core.JSONSchema.JSONSchema;
type Fields = Record<string, { description: string; default?: string }>;

const action: { inputs: Fields; outputs: Fields } = parse(read('action.yml'));
const { commands } = commandLine([], '').program;
const flags: Option[] = commands.flatMap((command) => command.options.filter(({ hidden }) => !hidden));

const code = (name: string | undefined): string => (name ? `\`${name}\`` : '');

/** An input's flag has its name, in the singular when it repeats, or with `no-` when it switches something off. */
function flagsOf(input: string): string[] {
  const name = input === 'working-directory' ? 'cwd' : input;
  const spellings = [`--${name}`, `--${name.replace(/s$/, '')}`, `--no-${name}`];
  return [...new Set(spellings)].filter((spelling) => flags.some(({ long }) => long === spelling));
}

function inputs(): Rows {
  const rows = Object.entries(action.inputs).map(([name, field]) => [
    code(name),
    flagsOf(name).map(code).join(', '),
    name in launchSchema.in.shape ? '✓' : '',
    code(field.default),
    field.description,
  ]);
  return [['Input', 'Flag', '`launch`', 'Default', 'Meaning'], ...rows];
}

function outputs(): Rows {
  const rows = Object.entries(action.outputs).map(([name, field]) => [code(name), field.description]);
  return [['Output', 'Meaning'], ...rows];
}

/** One row for each flag that is no input, and one more wherever a command gives it another meaning. */
function otherFlags(): Rows {
  const shared = Object.keys(action.inputs).flatMap(flagsOf);
  const rows = new Map<string, { option: Option; takers: string[] }>();
  for (const command of commands) {
    for (const option of command.options.filter(({ long = '', hidden }) => !hidden && !shared.includes(long))) {
      const key = `${option.flags} ${meaningOf(option)}`;
      rows.set(key, { option, takers: [...(rows.get(key)?.takers ?? []), command.name()] });
    }
  }
  const cells = [...rows]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([, { option, takers }]) => [code(option.flags), takers.map(code).join(', '), meaningOf(option)]);
  return [['Flag', 'Commands', 'Meaning'], ...cells];
}

function meaningOf({ description, argChoices }: Option): string {
  return argChoices ? `${description}: ${argChoices.map(code).join(', ')}` : description;
}

/** The keys that have a description, so `levels` has one row. Those of `launch` stand in the table of inputs. */
function keysOf(schema: Schema, prefix: string): Rows {
  return Object.entries(schema.properties ?? {}).flatMap(([name, value]) => {
    const key = value as Schema;
    if (!key.description) return [];
    const inner = name === 'launch' ? {} : ((key.items ?? key) as Schema);
    return [[code(prefix + name), key.description.replaceAll('*', '`*`')], ...keysOf(inner, `${prefix}${name}.`)];
  });
}

function kinds(): Rows {
  const rows = Object.entries(kindDeclarations).map(([kind, { meaning }]) => [code(kind), meaning]);
  return [['Kind', 'Meaning'], ...rows];
}

function levels(): Rows {
  const rows = LEVELS.map(([names, stake, row, meaning]) => {
    const byIntent = row.split(' ');
    const usual = byIntent[intents.indexOf('own-edit')];
    const exceptions = intents.flatMap((intent, index) =>
      byIntent[index] === usual ? [] : `${intent.replace('-', ' ')}: ${byIntent[index]}`,
    );
    return [
      names.map(code).join(', '),
      stake === 'any' ? `**Any.** ${meaning}` : meaning,
      [usual, ...exceptions].join('; '),
    ];
  });
  return [['Kind', 'Case', 'Level'], ...rows];
}

export const TABLES: Record<string, () => Rows> = {
  inputs,
  outputs,
  flags: otherFlags,
  keys: () => [['Key', 'Meaning'], ...keysOf(policyJsonSchema(), '')],
  kinds,
  levels,
};

export function withTables(page: string): string {
  return page.replace(/(<!-- (\w+), generated .*-->\n)[\s\S]*?(<!-- end -->)/g, (_, start, name, end) => {
    const rows = TABLES[name]?.();
    if (!rows) throw new Error(`There is no table named ${name}.`);
    return `${start}${markdownTable(rows, { alignDelimiters: false })}\n${end}`;
  });
}
