/** What Bootgate costs. Each part has its own number of rounds, and 0 leaves it out. */
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { markdownTable } from 'markdown-table';
import { serviceName } from '../../src/measure/find-jar.ts';
import { checkFigures } from './check.ts';
import type { Figures } from './figures.ts';
import { inventoryFigures } from './inventory.ts';
import { generateService, withProbe } from './services.ts';
import { startupFigures } from './startup.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '20' },
    checks: { type: 'string', default: '5' },
    inventories: { type: 'string', default: '3' },
    beans: { type: 'string', default: '1000,10000' },
    routes: { type: 'string', default: '5000' },
    'skip-buffering': { type: 'boolean' },
  },
});

function countOf(option: 'rounds' | 'checks' | 'inventories'): number {
  const count = Number(values[option]);
  if (count === 0 || (Number.isInteger(count) && count >= 2)) return count;
  console.error(`--${option} takes 0, or a whole number from 2 up, since an error needs two samples.`);
  process.exit(2);
}

const [rounds, checks, inventories] = [countOf('rounds'), countOf('checks'), countOf('inventories')];

async function measure(name: string, jar: string, withBuffering = false): Promise<void> {
  const print = (figures: Figures): void => console.log(`${markdownTable([['', name], ...Object.entries(figures)])}\n`);
  const scratch = await mkdtemp(join(tmpdir(), 'bootgate-bench-'));
  try {
    if (inventories > 0) print(await inventoryFigures(jar, inventories));
    if (checks === 0 && rounds === 0) return;
    const probed = await withProbe(jar, scratch);
    if (checks > 0) print(await checkFigures(jar, probed, checks, scratch));
    if (rounds > 0) print(await startupFigures(probed, withBuffering, rounds, scratch));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

const sizesIn = (list: string): number[] => list.split(',').filter(Boolean).map(Number);

console.log(`Means ± standard error, on ${availableParallelism()} × ${cpus()[0]?.model}.\n`);
for (const jar of positionals) await measure(serviceName(jar), jar, !values['skip-buffering']);
for (const beans of sizesIn(values.beans)) await measure(`${beans} beans`, await generateService(beans));
for (const routes of sizesIn(values.routes)) {
  await measure(`${2 * routes} beans, ${routes} routes`, await generateService(2 * routes, routes));
}
