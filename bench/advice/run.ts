/**
 * `npm run bench:advice -- [petclinic=<jar>] [multi-module=<jar>] [--only <target>] [--budget <seconds>] [--runs <n>]
 * [--service-arg=<argument>]`: how much faster `tune` makes each service, and whether its printed instructions deliver that.
 */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { markdownTable } from 'markdown-table';
import { formatDuration } from '../../src/model/text.ts';
import { TUNE_RENDERERS } from '../../src/report/tune.ts';
import { tune } from '../../src/tune/index.ts';
import { follow } from './follow.ts';
import { type Target, targetsFor } from './targets.ts';

const TOLERANCE = 0.15;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', multiple: true },
    budget: { type: 'string' },
    runs: { type: 'string' },
    'service-arg': { type: 'string', multiple: true },
  },
});

function positive(flag: 'budget' | 'runs'): number | undefined {
  const text = values[flag];
  if (text !== undefined && !/^[1-9]\d*$/.test(text)) throw new Error(`Give --${flag} as a whole number from 1.`);
  return text === undefined ? undefined : Number(text);
}

function judged(figure: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return isMet ? figure : `${figure} (missed)`;
}

async function rowFor({ name, speedUp, open }: Target): Promise<string[]> {
  const { launch, rebuild, close } = await open();
  try {
    const progress = (line: string): void => console.error(`${name}: ${line}`);
    const result = await tune(launch, { budgetSeconds: positive('budget'), rounds: positive('runs'), progress });
    if ('failure' in result) throw new Error(`${name} does not start: ${result.failure.sensitive?.analysis}`);
    console.error(TUNE_RENDERERS.text(result));

    const { beforeMs, afterMs, errorMs, rounds } = result.tuned;
    const rebuilt = await rebuild(result.advice);
    const followed = rebuilt ? await follow(launch, rebuilt, result.advice, positive('runs')) : undefined;
    const off = followed ? followed.afterMs / followed.beforeMs / (afterMs / beforeMs) - 1 : 0;
    return [
      name,
      result.advice.map(({ subject }) => subject).join(', '),
      `${formatDuration(beforeMs)} → ${formatDuration(afterMs)} (± ${formatDuration(errorMs)}, ${rounds} rounds)`,
      judged(`${(beforeMs / afterMs).toFixed(2)}×`, beforeMs / afterMs >= speedUp),
      `${speedUp}×`,
      followed
        ? judged(
            `${formatDuration(followed.beforeMs)} → ${formatDuration(followed.afterMs)}, ${(off * 100).toFixed(0)}% off`,
            Math.abs(off) <= TOLERANCE,
          )
        : 'needs its source',
    ];
  } finally {
    await close?.();
  }
}

const all = targetsFor(positionals, values['service-arg'] ?? []);
const names = all.map(({ name }) => name);
const unknown = values.only?.find((name) => !names.includes(name));
if (unknown) throw new Error(`There is no target ${unknown}. With these jars, --only takes ${names.join(', ')}.`);

const rows: string[][] = [];
for (const target of all) if (values.only?.includes(target.name) ?? true) rows.push(await rowFor(target));
console.log(markdownTable([['Service', 'Kept', 'Startup', 'Faster', 'Target', 'Instructions followed'], ...rows]));
console.log(`\nWithout the agent; the error is the saving's standard error. ${cpus().length} × ${cpus()[0]?.model}.`);
