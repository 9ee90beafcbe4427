/** `npm run docs`: rebuilds the manual's generated tables. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PAGES, ROOT, read } from './pages.ts';
import { withTables } from './tables.ts';

for (const page of PAGES) writeFileSync(join(ROOT, page), withTables(read(page)));
