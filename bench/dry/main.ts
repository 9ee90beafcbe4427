/** Sets a dry boot against a full one: `npm run bench:dry -- <jar> [rounds] [-- service arguments]`. */
import { bootOnce } from '../../src/measure/boot.ts';
import { dryBoot } from '../../src/measure/dry.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { mean } from '../../src/model/stats.ts';
import { standardError } from '../error.ts';

interface Round {
  dryMs: number;
  fullMs: number;
}

function checked(measurement: Measurement): Measurement {
  if (measurement.failure) throw new Error(`The boot failed. ${measurement.failure.cause}`);
  return measurement;
}

/** All that a user waits for: the JVM's start, the inventory and reading its record. */
async function dryMs(launch: Launch): Promise<number> {
  const began = performance.now();
  checked(await dryBoot(launch));
  return performance.now() - began;
}

/** Only the JVM's start to readiness, so the ratio does not flatter the dry boot. */
async function fullMs(launch: Launch): Promise<number> {
  return checked(await bootOnce(launch, { wiring: false })).boots[0]?.wallMs ?? Number.NaN;
}

async function runRound(launch: Launch): Promise<Round> {
  const round: Round = { dryMs: 0, fullMs: 0 };
  const boots = { dryMs, fullMs };
  for (const key of shuffled(['dryMs', 'fullMs'] as const, Math.random)) round[key] = await boots[key](launch);
  return round;
}

const given = process.argv.slice(2);
const split = given.includes('--') ? given.indexOf('--') : given.length;
const [jar, count = '6'] = given.slice(0, split);
if (!jar || !(Number(count) >= 2)) {
  console.error('Usage: npm run bench:dry -- <jar> [rounds, 2 or more] [-- service arguments]');
  process.exit(2);
}

const launch = launchOf({ jar }, { serviceArgs: ['--server.port=0', ...given.slice(split + 1)] });
const rounds: Round[] = [];
while (rounds.length < Number(count)) {
  const round = await runRound(launch);
  console.error(`round ${rounds.push(round)}: dry ${Math.round(round.dryMs)} ms, full ${Math.round(round.fullMs)} ms`);
}
const ratios = rounds.map((round) => round.dryMs / round.fullMs);
const secondsOf = (key: keyof Round): string => (mean(rounds.map((round) => round[key])) / 1000).toFixed(2);
console.log(
  `dry ${secondsOf('dryMs')} s, full ${secondsOf('fullMs')} s: ${mean(ratios).toFixed(2)} ± ${standardError(ratios).toFixed(2)} over ${rounds.length} rounds`,
);
