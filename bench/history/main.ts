import { readdirSync, statSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { runGate } from '../../src/gate/gate.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { CORPUS_SUFFIX, loadService } from './corpus.ts';
import { Recorder, type ServiceHistory } from './record.ts';
import { scoreTables, trialTable } from './scores.ts';
import { type Trial, trialsOf } from './steps.ts';

const USAGE = `npm run bench:history -- <jar>... | <directory>... | <file${CORPUS_SUFFIX}>... [--boots <n>] [--rounds <n>] [--service-arg=<arg>]... [--out <directory>] [--every-pair]

Give one service's jars in commit order, or a directory for each service whose jars sort by name in that order.
--boots is the rounds with the agent (8, at least 4), and --rounds those without it (8, at least 2), which need an idle machine.
The boots and the comments are kept in --out (.cache/history), and a run that was stopped goes on from there.
A file of such boots, as in test/fixtures/corpus, is judged again without a JVM.
--every-pair lists each jar against every other of its service, beside the steps.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    boots: { type: 'string', default: '8' },
    rounds: { type: 'string', default: '8' },
    'service-arg': { type: 'string', multiple: true, default: [] },
    out: { type: 'string', default: '.cache/history' },
    'every-pair': { type: 'boolean' },
    help: { type: 'boolean' },
  },
});

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function isDirectory(path: string): boolean {
  return (statSync(path, { throwIfNoEntry: false }) ?? refuse(`${path} does not exist.`)).isDirectory();
}

function historiesIn(paths: string[]): ServiceHistory[] {
  const serviceArgs = ['--server.port=0', '--server.address=127.0.0.1', ...values['service-arg']];
  const jarsIn = (directory: string): string[] =>
    readdirSync(directory)
      .filter((name) => /\.[jw]ar$/.test(name))
      .sort()
      .map((name) => join(directory, name));
  const jars = paths.filter((path) => !isDirectory(path));
  const services = [...paths.filter(isDirectory).map(jarsIn), ...(jars.length > 0 ? [jars] : [])];
  if (services.some((some) => some.length < 2)) refuse('A service needs two jars or more.');
  return services.map((some) => ({ service: basename(dirname(resolve(some[0] ?? ''))), jars: some, serviceArgs }));
}

/** Gives the file that holds the boots. */
async function record(history: ServiceHistory): Promise<string> {
  const path = join(values.out, `${history.service}${CORPUS_SUFFIX}`);
  const recorder = await Recorder.open(history, path);
  try {
    while (recorder.rounds.withAgent < boots) await recorder.roundWithAgent();
    while (recorder.rounds.plain < rounds) await recorder.plainRound();
  } finally {
    recorder.close();
  }
  return path;
}

async function writeComment({ service, label, sides }: Trial): Promise<void> {
  const [base, head] = [{ measurement: sides.base }, { measurement: sides.head }];
  const { result } = await runGate({ base, head, policy: defaultPolicy });
  await mkdir(join(values.out, service), { recursive: true });
  await writeFile(join(values.out, service, `${label}.md`), renderMarkdown(result, { audience: 'comment' }));
}

if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const [boots, rounds] = [Number(values.boots), Number(values.rounds)];
if (!(boots >= 4 && rounds >= 2)) refuse('--boots must be 4 or more, and --rounds 2 or more.');
if (positionals.length === 0) refuse('Give jars to boot, or files of recorded boots.');

const files = positionals.filter((path) => !isDirectory(path) && path.endsWith(CORPUS_SUFFIX));
for (const history of historiesIn(positionals.filter((path) => !files.includes(path))))
  files.push(await record(history));
const trials: Trial[] = [];
for (const file of files) trials.push(...(await trialsOf(await loadService(file))));

const listed = trials.filter(({ kind }) => kind === 'step' || (kind === 'other-pair' && values['every-pair']));
for (const trial of listed) if (trial.mode === 'stored') await writeComment(trial);
console.log(`${trialTable(listed)}\n\n${scoreTables(trials)}\n\nThe comments are in ${values.out}.`);
