import { expect, test } from 'vitest';
import { PAGES, read } from '../../scripts/docs/pages.ts';
import { TABLES, withTables } from '../../scripts/docs/tables.ts';
import { commandLine } from '../../src/cli/program.ts';
import { policyJsonSchema } from '../../src/gate/policy/schema.ts';

const { commands } = commandLine([], '').program;

test.each(PAGES)('the generated tables of %s are those of the code', (page) => {
  expect(read(page), 'Run `npm run docs`.').toBe(withTables(read(page)));
});

test('each generated table stands once', () => {
  const names = PAGES.flatMap((page) => [...read(page).matchAll(/<!-- (\w+), generated /g)].map(([, name]) => name));
  expect(names.sort()).toEqual(Object.keys(TABLES).sort());
});

test('the reference names every command and flag', () => {
  const names = commands.flatMap((command) => [
    `bootgate ${command.name()}`,
    ...command.options.map(({ long }) => long),
  ]);
  expect(names).toContain('--budget');
  expect(names.filter((name) => !new RegExp(`\`${name}[\` ]`).test(read('docs/reference.md')))).toEqual([]);
});

test('each key of launch is an input, and so has its row', () => {
  const marked = TABLES.inputs().flatMap(([input, , launch]) => (launch === '✓' ? input.replaceAll('`', '') : []));
  expect(marked.sort()).toEqual(Object.keys(policyJsonSchema().properties.launch.properties).sort());
});

test('every example of the CLI has only flags that its command takes', () => {
  const examples = PAGES.flatMap((page) => [...read(page).matchAll(/^\s*(?:- )?bootgate (\w+)([^#\n]*)/gm)]);
  expect(examples.length).toBeGreaterThan(2);
  for (const [example, name, words] of examples) {
    const taken = commands.find((command) => command.name() === name)?.options.map(({ long }) => long);
    expect(taken, example).toEqual(expect.arrayContaining(words.split(' -- ')[0].match(/--[a-z-]+/g) ?? []));
  }
});

test('every npm script that the docs name exists', () => {
  const named = PAGES.flatMap((page) => read(page).match(/(?<=npm run )[\w:-]+/g) ?? []);
  expect(named).toContain('docs');
  expect(Object.keys(JSON.parse(read('package.json')).scripts)).toEqual(expect.arrayContaining(named));
});
