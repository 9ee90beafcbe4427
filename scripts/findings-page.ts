import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { markdownTable } from 'markdown-table';
import { kindDeclarations } from '../src/model/kinds/index.ts';

export const FINDINGS_PAGE = new URL('../docs/findings.md', import.meta.url);

export function findingsPage(): string {
  const rows = Object.entries(kindDeclarations).map(([kind, { docs }]) => [`\`${kind}\``, docs.levels, docs.meaning]);
  return `# Kinds of finding

<!-- Generated from src/model/kinds/ by \`npm run findings-page\`. -->

A kind's name is the \`kind\` in the JSON, and what \`levels\` in the [policy](policy.md) takes. The rules are under
[effects](effects.md), [settings](settings.md), [wiring](wiring.md), [dry boots](dry.md) and [timing](timing.md).

${markdownTable([['Kind', 'Levels', 'Meaning'], ...rows], { alignDelimiters: false })}
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(FINDINGS_PAGE, findingsPage());
