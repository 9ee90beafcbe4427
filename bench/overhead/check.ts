import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { zipSync } from 'fflate';
import { resultSchema } from '../../src/model/result.ts';
import { sumOf } from '../../src/model/stats.ts';
import { readArchive, writeArchive } from '../../test/support/service/archive.ts';
import { estimate, type Figures } from './figures.ts';
import { boot, runRounds } from './rounds.ts';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

interface Run {
  ms: number;
  bootsMs: number[];
}

async function bootgate(args: string[], cwd: string): Promise<{ stdout: string; durationMs: number }> {
  return execa(process.execPath, [CLI, ...args, '--name', 'service', '--', '--server.port=0'], { cwd });
}

/** All that a user waits for when a pull request is fine, against no more than a JVM's start to readiness. */
export async function checkFigures(jar: string, probed: string, count: number, scratch: string): Promise<Figures> {
  const [base, head, baseline] = [join(scratch, 'base.jar'), join(scratch, 'head.jar'), join(scratch, 'base.json')];
  const entries = await readArchive(jar);
  await writeArchive(base, entries);
  // Without an edit, the check would not boot at all.
  await writeArchive(head, { ...entries, 'BOOT-INF/classes/notes.txt': 'An edit that changes nothing.' });
  await bootgate(['measure', base, '--out', baseline], scratch);

  const rounds = await runRounds(['plain', 'check'], count, async (variant): Promise<Run> => {
    if (variant === 'plain') return { ms: (await boot(probed, 'plain', scratch)).readyMs, bootsMs: [] };
    const { stdout, durationMs } = await bootgate(['compare', baseline, head, '--format', 'json'], scratch);
    const result = resultSchema.parse(JSON.parse(stdout));
    if (result.unchanged) throw new Error('The check did not boot the service.');
    return { ms: durationMs, bootsMs: result.head.wallMs };
  });
  return {
    'Rounds of the check': `${count}`,
    'A whole clean check ÷ a plain boot': estimate(rounds, 2, ({ check, plain }) => check.ms / plain.ms),
    'Boots in a check': estimate(rounds, 1, ({ check }) => check.bootsMs.length),
    'A check without its startups, ms': estimate(rounds, 0, ({ check }) => check.ms - sumOf(check.bootsMs, Number)),
    'The baseline, zipped, kB': (zipSync({ baseline: await readFile(baseline) }).length / 1000).toFixed(0),
  };
}
