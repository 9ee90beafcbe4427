import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { markdownTable } from 'markdown-table';
import { LEVELS } from '../src/compare/levels.ts';
import { kindDeclarations } from '../src/model/kinds/index.ts';

export const FINDINGS_PAGE = new URL('../docs/findings.md', import.meta.url);

export function findingsPage(): string {
  const table = (...rows: string[][]): string => markdownTable(rows, { alignDelimiters: false });
  const code = (name: string): string => `\`${name}\``;
  const kinds = Object.entries(kindDeclarations).map(([kind, { meaning }]) => [code(kind), meaning]);
  const levels = LEVELS.map(([names, stake, row, meaning]) => [
    names.map(code).join(', '),
    code(stake),
    ...row.split(' '),
    meaning,
  ]);
  return `# Kinds and levels

<!-- Generated from src/model/kinds/ and src/compare/levels.ts by \`npm run findings-page\`. -->

A kind's name is the \`kind\` in the JSON, and what \`levels\` in the [policy](policy.md) takes.

${table(['Kind', 'Meaning'], ...kinds)}

## Why did this fail?

A level follows from the kind, from what is at stake, and from whose doing the change is:

| Intent | The cause |
| - | - |
| Deleted | You deleted the class, method or annotation, or removed the dependency that it left with. |
| Own edit | Your new code, a property, a profile, an exclusion, or a bean that you made lazy. |
| Side effect | It came along with a jar, an upgrade, a scan path or a post-processor. |
| Unknown | Nothing shows why. It is never judged harder than your own edit. |

The worst row that holds decides, and \`any\` holds where no other does. A change without a row is a note. A finding is
never milder than one that is folded beneath it. A broken expectation or budget fails by the [policy](policy.md).

${table(['Kind', 'At stake', 'Deleted', 'Own edit', 'Side effect', 'Unknown', 'Meaning'], ...levels)}
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(FINDINGS_PAGE, findingsPage());
