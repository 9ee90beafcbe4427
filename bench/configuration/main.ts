/** Sets the dry verdict on single edits to a service's configuration beside what a real boot does with them. */
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { runGate } from '../../src/gate/gate.ts';
import { dryBoot } from '../../src/measure/dry.ts';
import { readZip } from '../../src/measure/zip.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { writeZip } from '../../src/tune/jar/zip.ts';
import { idOf, inTurns, type Mutant, mutantsOf, mutated } from './mutants.ts';
import { realBoot, type Truth } from './real-boot.ts';
import { type Row, rowOf, summaryOf } from './scores.ts';

interface Options {
  boot: string;
  profile: string;
  skip: string;
  count: string;
  truths?: string;
  truthOnly?: boolean;
}

const program = new Command('npm run bench:configuration --')
  .argument('<jar>')
  .option('--boot <command>', 'starts the service with its database', 'java -jar {jar}')
  .option('--profile <name>', 'the profile that is deployed', 'prod')
  .option('--skip <n>', 'mutants to pass over, so that the rest are fresh', '0')
  .option('--count <n>', 'mutants to try', '24')
  .option('--truths <file>', "keeps the real boots' outcomes, so that each is booted once")
  .option('--truth-only', 'runs no dry boot')
  .parse();
const { boot, profile, skip, count, truths: truthFile, truthOnly } = program.opts<Options>();
const original = resolve(program.args[0] ?? '');
const entries = readZip(await readFile(original));
const mutants = inTurns(mutantsOf(entries, profile)).slice(Number(skip), Number(skip) + Number(count));
const truths: Record<string, Truth> =
  truthFile && existsSync(truthFile) ? JSON.parse(await readFile(truthFile, 'utf8')) : {};
const scratch = await mkdtemp(join(tmpdir(), 'bootgate-mutants-'));

async function truthOf(id: string, jar: string): Promise<Truth> {
  if (truths[id]) return truths[id];
  truths[id] = await realBoot(boot, jar, profile, scratch);
  if (truthFile) await writeFile(truthFile, JSON.stringify(truths, undefined, 1));
  return truths[id];
}

async function jarOf(mutant: Mutant): Promise<string> {
  const jar = join(scratch, 'service.jar');
  await writeFile(jar, writeZip(mutated(entries, mutant)));
  return jar;
}

function dryLaunch(jar: string): Launch {
  return launchOf({ jar }, { profiles: [profile], dry: true, workingDirectory: scratch });
}

try {
  const unchanged = await truthOf('unchanged', original);
  if (!unchanged.starts) throw new Error(`The unchanged service does not start. ${unchanged.cause}`);
  const base = truthOnly ? undefined : { measurement: await dryBoot(dryLaunch(original)) };
  const rows: Row[] = [];
  for (const mutant of mutants) {
    const jar = await jarOf(mutant);
    const truth = await truthOf(idOf(mutant), jar);
    if (!base) continue;
    const gate = runGate({ base, head: { launch: dryLaunch(jar) }, policy: defaultPolicy, sample: false });
    // A check that ends with an error has judged nothing.
    const row = rowOf(mutant, truth, await gate.then(({ result }) => result.findings, String));
    rows.push(row);
    console.log(row.text);
  }
  if (base) console.log(summaryOf(rows));
} finally {
  await rm(scratch, { recursive: true, force: true });
}
