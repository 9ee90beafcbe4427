import { mkdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { measureService } from '../../src/gate/measure-service.ts';
import { writeMeasurement } from '../../src/measure/store.ts';
import { launchOf } from '../../src/model/launch.ts';
import { median } from '../../src/model/stats.ts';
import { generateService } from '../overhead/services.ts';

const ROUNDS = 7;
const WORK = '.cache/compare';
const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const ALONE = fileURLToPath(new URL('alone.ts', import.meta.url));
const PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

// A five-boot baseline and a two-boot head of one real service.
await mkdir(WORK, { recursive: true });
const launch = launchOf({ jar: await generateService(10_000) });
await writeMeasurement(`${WORK}/base.json`, await measureService(launch, { runs: 5, progress: console.error }));
await writeMeasurement(`${WORK}/head.json`, await measureService(launch, { runs: 2, progress: console.error }));

const files = [`${WORK}/base.json`, `${WORK}/head.json`];
const alone = [];
while (alone.length < ROUNDS) alone.push(Number((await execa('tsx', [ALONE, ...files], { preferLocal: true })).stdout));
console.log(`the comparison alone: ${median(alone).toFixed(0)} ms (median of ${ROUNDS})`);

const commands = { 'the whole command': ['compare', ...files], 'its start alone': ['--help'] };
for (const [name, args] of Object.entries(commands)) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) {
    runs.push(await execa(process.execPath, ['--import', PEAK_MEMORY, CLI, ...args]));
  }
  const ms = median(runs.map((run) => run.durationMs));
  const megabytes = Math.max(...runs.map((run) => Number(run.stderr.split('\n').at(-1)))) / 1024;
  console.log(`${name}: ${ms.toFixed(0)} ms (median of ${ROUNDS}), ${megabytes.toFixed(0)} MB at the peak`);
}
