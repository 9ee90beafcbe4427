import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { markdownTable } from 'markdown-table';
import { parse } from 'yaml';

interface Field {
  description: string;
  default?: string;
}

const ACTION = new URL('../action.yml', import.meta.url);
export const PAGE = new URL('../docs/action.md', import.meta.url);

/** The page with its tables of inputs and outputs rebuilt from action.yml. */
export function withTables(page: string): string {
  const action: Record<string, Record<string, Field>> = parse(readFileSync(ACTION, 'utf8'));
  const rows = (section: string, cells: (field: Field) => string[]): string[][] =>
    Object.entries(action[section] ?? {}).map(([name, field]) => [`\`${name}\``, ...cells(field)]);
  const tables: Record<string, string[][]> = {
    inputs: [
      ['Input', 'Default', 'Meaning'],
      ...rows('inputs', (field) => [field.default ? `\`${field.default}\`` : '', field.description]),
    ],
    outputs: [['Output', 'Meaning'], ...rows('outputs', (field) => [field.description])],
  };
  return page.replace(
    /(<!-- (\w+), generated .*-->\n)[\s\S]*?(<!-- end -->)/g,
    (_, start, section, end) => `${start}${markdownTable(tables[section] ?? [], { alignDelimiters: false })}\n${end}`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, withTables(readFileSync(PAGE, 'utf8')));
