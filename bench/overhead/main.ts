import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { zipSync } from 'fflate';
import { markdownTable } from 'markdown-table';
import { withBoot } from '../../src/gate/boots.ts';
import { booter } from '../../src/gate/measure-service.ts';
import { type RecordedBoot, recordBoot } from '../../src/measure/boot.ts';
import { serviceName } from '../../src/measure/find-jar.ts';
import { writeMeasurement } from '../../src/measure/store.ts';
import { launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { mean } from '../../src/model/stats.ts';
import { standardError } from '../error.ts';
import { type Round, runRounds, type Sample, type Variant } from './rounds.ts';
import { generateService, withProbe } from './services.ts';

const BASELINE_BOOTS = 5;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '20' },
    beans: { type: 'string', default: '1000,10000' },
    routes: { type: 'string', default: '5000' },
    'skip-buffering': { type: 'boolean' },
    'inventory-only': { type: 'boolean' },
  },
});

/** The mean and its standard error. */
function estimate(samples: number[], digits: number): string {
  return `${mean(samples).toFixed(digits)} ± ${standardError(samples).toFixed(digits)}`;
}

function against(
  rounds: Round[],
  variant: Variant,
  digits: number,
  figure: (it: Sample, plain: Sample) => number,
): string {
  const pairs = rounds.flatMap(({ plain, [variant]: it }) => (it && plain ? [figure(it, plain)] : []));
  return pairs.length > 0 ? estimate(pairs, digits) : '';
}

/** Takes a baseline as Bootgate does, and times all that is not the boot. */
async function baselineFigures(jar: string, scratch: string): Promise<Record<string, string>> {
  const measurements: Measurement[] = [];
  const aroundMs: number[] = [];
  const boot = booter(launchOf({ jar }, { serviceArgs: ['--server.port=0'] }), jar);
  while (measurements.length < BASELINE_BOOTS) {
    const began = performance.now();
    const measurement = await boot();
    if (measurement.failure) throw new Error(measurement.failure.cause);
    aroundMs.push(performance.now() - began - (measurement.boots[0]?.wallMs ?? 0));
    measurements.push(measurement);
  }
  const file = join(scratch, 'baseline.json');
  const [first] = measurements as [Measurement];
  await writeMeasurement(file, measurements.reduce(withBoot));
  return {
    Beans: `${first.wiring?.beans.length}`,
    "Bootgate's time around a boot, ms": estimate(aroundMs, 0),
    'Around the first boot alone, ms': `${aroundMs[0]?.toFixed(0)}`,
    [`Baseline of ${BASELINE_BOOTS} boots, zipped, kB`]: (
      zipSync({ baseline: await readFile(file) }).length / 1000
    ).toFixed(0),
  };
}

/** The agent's own figure, from boots that take the inventory. */
async function effectFigures(jar: string): Promise<Record<string, string>> {
  const tookMs: number[] = [];
  const requests: { ms: number; share: number }[] = [];
  let [routes, answered] = [0, 0];
  while (tookMs.length < 3) {
    const { measurement, extra } = await recordBoot(launchOf({ jar }, { serviceArgs: ['--server.port=0'] }));
    routes = measurement.http?.routes?.length ?? 0;
    const tookFor = (type: string): number => Number(extra.find(({ t }) => t === type)?.tookMs);
    tookMs.push(tookFor('settings') + tookFor('http'));
    answered = measurement.http?.routes?.filter(({ access }) => access && access !== 'unknown').length ?? 0;
    const ms = tookFor('requests') || 0;
    requests.push({ ms, share: (100 * ms) / (measurement.boots[0]?.wallMs ?? Number.NaN) });
  }
  return {
    Routes: `${routes}`,
    'Recording settings, routes and jobs, ms': estimate(tookMs, 0),
    'Routes that requests answered': `${answered}`,
    'Requests, ms': estimate(
      requests.map(({ ms }) => ms),
      0,
    ),
    'Requests, % of startup': estimate(
      requests.map(({ share }) => share),
      1,
    ),
  };
}

/** The agent's own figures, against the startup of the same boot. */
async function stateFigures(jar: string): Promise<Record<string, string>> {
  const boots: RecordedBoot[] = [];
  while (boots.length < 3)
    boots.push(await recordBoot(launchOf({ jar }, { serviceArgs: ['--server.port=0'] }), { state: true }));
  const shareOf = (type: string): string =>
    estimate(
      boots.map(
        ({ extra, measurement }) =>
          (100 * Number(extra.find(({ t }) => t === type)?.tookMs)) / Number(measurement.boots[0]?.wallMs),
      ),
      1,
    );
  return {
    'The walk inside the beans, % of startup': shareOf('state'),
    'Observing JSON, advice and executors, % of startup': shareOf('observed'),
  };
}

async function figuresOf(jar: string, variants: Variant[], scratch: string): Promise<Record<string, string>> {
  if (values['inventory-only']) return effectFigures(jar);
  const rounds = await runRounds(await withProbe(jar, scratch), variants, Number(values.rounds), scratch);
  return {
    'Startup without the agent, ms': against(rounds, 'plain', 0, (it) => it.readyMs),
    'Agent ÷ without': against(rounds, 'agent', 3, (it, plain) => it.readyMs / plain.readyMs),
    '`BufferingApplicationStartup` ÷ without': against(
      rounds,
      'buffering',
      3,
      (it, plain) => it.readyMs / plain.readyMs,
    ),
    "Agent's own time, ms": against(rounds, 'agent', 0, (it) => it.agentMs),
    "Agent's own time, % of startup": against(rounds, 'agent', 1, (it) => (100 * it.agentMs) / it.readyMs),
    'Preempted while reading the clocks, ms': against(rounds, 'agent', 0, (it) => it.preemptedMs),
    'Extra JVM memory, MB': against(rounds, 'agent', 1, (it, plain) => (it.liveBytes - plain.liveBytes) / 1e6),
    ...(await baselineFigures(jar, scratch)),
    ...(await effectFigures(jar)),
    ...(await stateFigures(jar)),
  };
}

const scratch = await mkdtemp(join(tmpdir(), 'bootgate-bench-'));
try {
  const columns = new Map<string, Record<string, string>>();
  const variants: Variant[] = values['skip-buffering'] ? ['plain', 'agent'] : ['plain', 'agent', 'buffering'];
  for (const jar of positionals) columns.set(serviceName(jar), await figuresOf(jar, variants, scratch));
  for (const beans of values.beans.split(',').filter(Boolean).map(Number)) {
    columns.set(`${beans} beans`, await figuresOf(await generateService(beans), ['plain', 'agent'], scratch));
  }
  for (const routes of values.routes.split(',').filter(Boolean).map(Number)) {
    const jar = await generateService(2 * routes, routes);
    columns.set(`${2 * routes} beans, ${routes} routes`, await figuresOf(jar, ['plain', 'agent'], scratch));
  }
  const figures = [...columns.values()];
  const rows = Object.keys(figures[0] ?? {}).map((row) => [row, ...figures.map((column) => column[row])]);
  console.log(markdownTable([['', ...columns.keys()], ...rows]));
  console.log(
    `\nMeans ± standard error over ${values['inventory-only'] ? '3 boots' : `${values.rounds} shuffled rounds`}, on ${availableParallelism()} × ${cpus()[0]?.model}.`,
  );
} finally {
  await rm(scratch, { recursive: true, force: true });
}
