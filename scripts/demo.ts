/** `npm start`: builds the sample service before and after a bad change, and shows what the gate makes of it. */
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { messageOf } from '../src/model/errors.ts';
import { buildBadSample, buildGoodSample } from '../test/support/sample.ts';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const GATE_FAILED = 1;

async function demonstrate(): Promise<void> {
  console.error('Building the sample shop (the first build downloads Spring Boot with Maven)...');
  const before = await buildGoodSample();
  console.error('Building it again after a bad change: one scan path fewer, and a query for every price...');
  const after = await buildBadSample();

  console.error(`\n$ bootgate compare ${before} ${after}\n`);
  const { exitCode, stdout } = await execa(process.execPath, [CLI, 'compare', before, after], {
    stdout: ['inherit', 'pipe'],
    stderr: 'inherit',
    reject: false,
  });
  if (exitCode !== GATE_FAILED) throw new Error(`the gate should have failed with exit code 1, and gave ${exitCode}.`);
  const missed = ['cacheManager', 'TTL 10 min', 'JDK serialization', 'priceCache'].filter(
    (words) => !stdout.replace(/\s+/g, ' ').includes(words),
  );
  if (missed.length > 0) throw new Error(`the report does not name ${missed.join(' or ')}.`);
  console.error('\nThe gate failed, as it should: it caught both halves of the bad change.');
}

try {
  await demonstrate();
} catch (error) {
  console.error(`The demonstration did not work: ${messageOf(error)}`);
  process.exitCode = 2;
}
