import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSample } from '../../test/support/sample.ts';
import { conditions } from './conditions.ts';
import { withFaults } from './inject.ts';
import { withPostgres } from './postgres.ts';
import { type Plan, record, type Subject } from './record.ts';
import { loadRecordings, type Recordings, saveRecordings } from './recordings.ts';
import { DRAWS, replay, replayAcross, type Trial } from './replay.ts';
import { alarms, fails, scoreTables } from './scores.ts';

const USAGE = `npm run bench:accuracy -- [subject...] [--unchanged <n>] [--changed <n>] [--service-arg=<arg>]...

A subject is an executable Spring Boot jar, "sample", "sample-postgres", or a .json.gz file of recorded boots to
replay. The default is both samples. --unchanged and --changed are the boots of each variant under each condition.
--across names a .json.gz file of the first subject's boots on another machine, to hold baselines from one against the other.`;

const DRAWS_ACROSS = 300;
const WORK = '.cache/accuracy';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    unchanged: { type: 'string', default: '6' },
    changed: { type: 'string', default: '2' },
    'service-arg': { type: 'string', multiple: true, default: [] },
    across: { type: 'string' },
    help: { type: 'boolean' },
  },
});
const [unchanged, changed] = [Number(values.unchanged), Number(values.changed)];
if (values.help || !(unchanged >= 4 && changed >= 2)) {
  console.error(`${USAGE} They must be at least 4 and 2.`);
  process.exit(values.help ? 0 : 2);
}

async function recordingsOf(name: string): Promise<Recordings> {
  if (name.endsWith('.json.gz')) return loadRecordings(name);
  const postgres = name === 'sample-postgres';
  const service = basename(name, '.jar');
  const jar = postgres || name === 'sample' ? await buildSample({ postgres }) : name;
  const subject: Subject = {
    service,
    jar: await withFaults(jar, join(WORK, service)),
    serviceArgs: ['--server.port=0', '--server.address=127.0.0.1', ...values['service-arg']],
  };
  // The gate asks for a third boot of anything slight.
  const slight = changed + 1;
  // The database adds only latency to what the sample shows, so it gets the variants that latency could disturb.
  const boots: Plan['boots'] = postgres
    ? { unchanged: changed + 1, 'slow-database': changed, small: slight }
    : { unchanged, reordered: slight, small: slight, double: changed, spread: changed };
  const recordings = postgres
    ? await withPostgres((database) => record({ ...subject, database }, { conditions, boots }))
    : await record(subject, { conditions, boots });
  const path = join(WORK, `${service}.json.gz`);
  await saveRecordings(path, recordings);
  console.error(`Recorded ${path}`);
  return recordings;
}

const trials: Trial[] = [];
const subjects: Recordings[] = [];
for (const name of positionals.length > 0 ? positionals : ['sample', 'sample-postgres']) {
  subjects.push(await recordingsOf(name));
}
for (const recordings of subjects) trials.push(...(await replay(recordings, DRAWS)));
console.log(scoreTables(trials));

if (values.across && subjects[0]) {
  const machines = [await loadRecordings(values.across), subjects[0]];
  for (const [from, to] of [machines, machines.toReversed()] as [Recordings, Recordings][]) {
    const across = await replayAcross(from, to, DRAWS_ACROSS);
    const counts = `${across.filter(fails).length} fail and ${across.filter(alarms).length} warn or fail`;
    console.log(
      `\nBaseline on ${from.environment.cpuModel}, head on ${to.environment.cpuModel}: ${counts} in ${across.length}.`,
    );
  }
}
