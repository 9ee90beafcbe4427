import { readFile } from 'node:fs/promises';
import { beforeAll, expect, test } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { launchOf } from '../../src/model/launch.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { plain } from '../../src/model/text.ts';
import { harmDone } from '../../src/tune/losses.ts';
import { quickLaunch } from '../advise/boot.ts';
import { buildPitfalls, PITFALL_MODULE, PITFALL_SOURCES } from '../advise/pitfalls.ts';
import { scratchDirectory } from '../cli/run.ts';
import { buildImage, launchSnippet, withCodeChanges } from './instructions.ts';
import { type RealTrial, tuneWithScriptedTimes } from './real-lab.ts';

const image = scratchDirectory('bootgate-image-');
let trial: RealTrial;
let jarBefore: Buffer;

beforeAll(async () => {
  const jar = await buildPitfalls();
  jarBefore = await readFile(jar);
  // A lazy `rates` is refused, which leaves its background form to be tried.
  trial = await tuneWithScriptedTimes(
    quickLaunch(jar),
    ({ edits }) => !edits.some((edit) => edit.type === 'lazy-bean' && edit.at.method === 'loadRates'),
  );
});

test('all of the changes together start on a copy, lose nothing, and leave the jar as it was', async () => {
  expect(trial.result.advice.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['launch:extract', 'launch:cds', 'defer-bean:rates', 'defer-bean:stock']),
  );
  expect(trial.refusal).toBe('');
  expect(trial.result.untried.map(({ id, reason }) => `${id}: ${plain(reason)}`)).toContain(
    'defer-bean:tariff: It cannot be tried without editing source code.',
  );
  expect(jarBefore.equals(await readFile(await buildPitfalls()))).toBe(true);
});

test('the printed code and Dockerfile, followed by the letter, give a service that starts with its cache', async () => {
  const jar = await buildPitfalls(withCodeChanges({ ...PITFALL_SOURCES, ...PITFALL_MODULE }, trial.result.advice));
  const [, ...words] = await buildImage(launchSnippet(trial.result.advice, 'docker') ?? '', jar, image);
  const command = ['java -XX:TieredStopAtLevel=1', ...words].join(' ');
  const followed = await bootOnce(launchOf({ command }, { workingDirectory: image }));

  expect(followed.environment.classCache).toEqual({ kind: 'cds', file: 'app.jsa' });
  const dropped = trial.result.advice.flatMap(({ tried }) => tried?.dropped ?? []);
  expect(plain(harmDone(trial.original, followed, dropped, defaultPolicy) ?? [])).toBe('');
  const { spans } = followed.boots[0];
  expect(spans.filter(({ kind, name }) => kind === 'bean' && name === 'rates').map(({ thread }) => thread > 0)).toEqual(
    [true],
  );
  expect(followed.wiring?.beans.find(({ name }) => name === 'stock')?.created).toBe(false);
  expect(spans.find(({ name }) => name === 'shop.scan')).toBeDefined();
  expect(spans.reduce((sum, { name, scan }) => sum + (name === 'shop' ? (scan?.examined ?? 0) : 0), 0)).toBeLessThan(
    20,
  );
});
