import { readdirSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { availableParallelism, cpus } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { loadHistory, recordHistory, type ServiceHistory } from './record.ts';
import { stepTable, targetTable } from './scores.ts';
import { gateStep, type Step } from './steps.ts';

const USAGE = `npm run bench:history -- <jar>... | <directory>... [--boots <n>] [--rounds <n>] [--service-arg=<arg>]... [--out <directory>] [--replay] [--every-pair]

Give one service's jars in commit order, or a directory for each service whose jars sort by name in that order.
--boots is the size of each baseline (5), and --rounds the shuffled rounds without the agent (6); each at least 2.
Measurements and comments are kept in --out (.cache/history). --replay judges them again without booting.
--every-pair gates each jar against every other of its service, which gives the large jumps and the reverts.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    boots: { type: 'string', default: '5' },
    rounds: { type: 'string', default: '6' },
    'service-arg': { type: 'string', multiple: true, default: [] },
    out: { type: 'string', default: '.cache/history' },
    replay: { type: 'boolean' },
    'every-pair': { type: 'boolean' },
    help: { type: 'boolean' },
  },
});

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function historiesIn(paths: string[]): ServiceHistory[] {
  const serviceArgs = ['--server.port=0', '--server.address=127.0.0.1', ...values['service-arg']];
  const isDirectory = (path: string): boolean =>
    (statSync(path, { throwIfNoEntry: false }) ?? refuse(`${path} does not exist.`)).isDirectory();
  const jarsIn = (directory: string): string[] =>
    readdirSync(directory)
      .filter((name) => /\.[jw]ar$/.test(name))
      .sort()
      .map((name) => join(directory, name));
  const jars = paths.filter((path) => !isDirectory(path));
  const services = [...paths.filter(isDirectory).map(jarsIn), ...(jars.length > 0 ? [jars] : [])];
  if (services.length === 0 || services.some((some) => some.length < 2)) refuse('A service needs two jars or more.');
  return services.map((some) => ({ service: basename(dirname(resolve(some[0] ?? ''))), jars: some, serviceArgs }));
}

if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const sizes = { boots: Number(values.boots), rounds: Number(values.rounds) };
if (!(sizes.boots >= 2 && sizes.rounds >= 2)) refuse('--boots and --rounds must be 2 or more.');

const steps: Step[] = [];
for (const history of historiesIn(positionals)) {
  const directory = join(values.out, history.service);
  if (!values.replay) await recordHistory(history, directory, sizes);
  const commits = await loadHistory(directory);
  for (const [index, head] of commits.entries()) {
    for (const [baseIndex, base] of commits.entries()) {
      const isStep = baseIndex === index - 1;
      if (!isStep && (!values['every-pair'] || base === head)) continue;
      const step = await gateStep(base, head);
      const comment = join(directory, isStep ? `${index}.md` : `${index}-against-${baseIndex}.md`);
      await writeFile(comment, renderMarkdown(step.result, { audience: 'comment' }));
      steps.push(isStep ? step : { ...step, label: `${head.label} against ${base.label}` });
    }
  }
}
console.log(`${stepTable(steps)}\n\n${targetTable(steps)}\n`);
console.log(`On ${availableParallelism()} × ${cpus()[0]?.model}. The comments are in ${values.out}.`);
