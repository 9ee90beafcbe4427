/** `npm run bench:advice [rounds]`: what each printed fix saves on the large sample, beside its prediction. */
import { cpus } from 'node:os';
import { execa } from 'execa';
import { markdownTable } from 'markdown-table';
import { advise } from '../../src/advise/index.ts';
import { bootOnce } from '../../src/measure/boot.ts';
import { launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { mean, sumOf } from '../../src/model/stats.ts';
import { adviceOn } from '../../test/advise/follow.ts';
import { startRedis } from '../../test/sample/redis.ts';
import { standardError } from '../error.ts';
import { fixed, unchanged, type Variant } from './variants.ts';

const TOLERANCE = 0.25;
/** The fast variants save the least, so they need the most boots. */
const MOST_BOOTS_A_ROUND = 3;

const rounds = Number(process.argv[2] ?? 5);
if (!Number.isInteger(rounds) || rounds < 2) throw new Error('Give the number of rounds as a whole number from 2.');

const redis = await startRedis();
const serviceArgs = [`--spring.data.redis.port=${redis.port}`];
const measured = new Map<Variant, Measurement>();

async function boot(variant: Variant): Promise<Measurement> {
  await redis.command('flushall');
  const next = await bootOnce(launchOf({ jar: variant.jar }, { serviceArgs }));
  if (next.failure) throw new Error(`${variant.label} did not start: ${next.failure.cause}`);
  console.error(`${variant.label}: ${Math.round(next.boots[0]?.wallMs ?? 0)} ms`);
  const all = { ...next, boots: [...(measured.get(variant)?.boots ?? []), ...next.boots] };
  measured.set(variant, all);
  return all;
}

/** A boot of its own, without the agent, so that the heap holds the service alone. */
async function heapOf({ jar }: Variant): Promise<string> {
  const { stdout } = await execa('java', ['-jar', jar, ...serviceArgs, '--bench.heap=true']);
  return `${(Number(/heap-in-use=(\d+)/.exec(stdout)?.[1]) / 1e6).toFixed(1)} MB`;
}

const wallsOf = (variant: Variant): number[] => measured.get(variant)?.boots.map((each) => each.wallMs) ?? [];
const wallOf = (variant: Variant): number => mean(wallsOf(variant));
const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;

try {
  const base = await unchanged();
  const first = await boot(base);
  const fixes = await fixed(base, advise(first));
  for (let round = 0; round < rounds; round++) {
    if (round > 0) await boot(base);
    for (let turn = 0; turn < MOST_BOOTS_A_ROUND; turn++) {
      const due = fixes.filter((variant) => (turn + 0.5) * wallOf(variant) < wallOf(base));
      for (const variant of shuffled(due, Math.random)) await boot(variant);
    }
  }

  const predictedOn = (variant: Variant, id: string): number =>
    adviceOn(advise(measured.get(variant) ?? first), id).savesMs;
  const rows = [[base.label, `${rounds}`, seconds(wallOf(base)), '', '', '']];
  for (const variant of fixes) {
    if (!variant.fix) continue;
    const saved = wallOf(variant.fix.after) - wallOf(variant);
    // From the build that the fix is applied to: a scan costs more once no earlier one warms the scanner up.
    const predicted = predictedOn(variant.fix.after, variant.fix.id);
    const error = predicted / saved - 1;
    const isClose = Math.abs(error) <= TOLERANCE;
    if (!isClose) process.exitCode = 1;
    const off = `${error > 0 ? '+' : ''}${Math.round(error * 100)}%${isClose ? '' : ' (missed)'}`;
    const doubt = Math.hypot(standardError(wallsOf(variant)), standardError(wallsOf(variant.fix.after)));
    const saving = `${seconds(saved)} ± ${seconds(doubt)}`;
    rows.push([variant.label, `${wallsOf(variant).length}`, seconds(wallOf(variant)), saving, seconds(predicted), off]);
  }

  const header = ['Fix', 'Boots', 'Startup', 'Saved', 'Predicted', 'Prediction off by'];
  console.log(markdownTable([header, ...rows], { align: ['l', 'r', 'r', 'r', 'r', 'r'] }));
  const best = wallOf(fixes.at(-1) ?? base);
  const ids = new Set(fixes.flatMap(({ fix }) => fix?.id ?? []));
  const promised = sumOf([...ids], (id) => predictedOn(base, id));
  console.log(`\nAll fixes together: ${(wallOf(base) / best).toFixed(1)}× faster.`);
  console.log(
    `They save ${seconds(wallOf(base) - best)}; the unchanged build's advice adds up to ${seconds(promised)}.`,
  );
  const { javaVersion, processors } = first.environment;
  console.log(`Means ± standard error; JDK ${javaVersion}, ${processors} × ${cpus()[0]?.model}.`);

  console.log('\nHeap in use once ready, after a collection:');
  for (const variant of [base, ...fixes]) console.log(`- ${variant.label}: ${await heapOf(variant)}`);
} finally {
  await redis.stop();
}
