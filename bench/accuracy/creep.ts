import { markdownTable } from 'markdown-table';
import { extendHistory } from '../../src/compare/timing/history.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { shuffled } from '../../src/model/random.ts';
import { median } from '../../src/model/stats.ts';
import { buildService } from '../../test/support/service.ts';
import { conditions, under } from './conditions.ts';
import { withFaults } from './inject.ts';
import { bootWith, type Subject } from './record.ts';

const COMMITS = 10;
const STEP_MS = 50;
const BOOTS = 3;

const subject: Subject = {
  service: 'creep',
  jar: await withFaults(process.argv[2] ?? (await buildService({ files: {} })), '.cache/accuracy/creep'),
  serviceArgs: ['--server.port=0', '--server.address=127.0.0.1'],
};
await bootWith(subject, []);

// One first commit, ten that change nothing, then ten that each add a step: computing and waiting in turn.
const rows: string[][] = [];
let previous: Measurement | undefined;
for (let commit = 0; commit <= 2 * COMMITS; commit++) {
  const steps = Math.max(0, commit - COMMITS);
  const faults = [
    `bean:benchComputes=0 ${Math.ceil(steps / 2) * STEP_MS} 0`,
    `bean:benchWaits=${Math.floor(steps / 2) * STEP_MS} 0 0`,
  ];
  const [condition = 'idle'] = shuffled(conditions, Math.random);
  const current = await under(condition, async (): Promise<Measurement> => {
    const { boot, environment } = await bootWith(subject, faults);
    const boots = [boot];
    while (boots.length < BOOTS) boots.push((await bootWith(subject, faults)).boot);
    return { name: 'creep', createdAt: '', commit: `${commit}`, environment, boots, missingHooks: [] };
  });
  previous = { ...current, history: extendHistory(previous, current) };
  const wallMs = median(current.boots.map((boot) => boot.wallMs));
  rows.push([`${commit}`, condition, `${steps * STEP_MS}`, wallMs.toFixed(0), `${previous.history?.at(-1)?.ms}`]);
  console.error(rows.at(-1)?.join(' '));
}
console.log(markdownTable([['Commit', 'Load', 'Added ms', 'Wall ms', 'History ms'], ...rows]));
