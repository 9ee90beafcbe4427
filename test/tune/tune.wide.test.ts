import { readFile } from 'node:fs/promises';
import { beforeAll, expect, test } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { plain } from '../../src/model/text.ts';
import type { TuneResult } from '../../src/model/tuning.ts';
import type { Combination } from '../../src/tune/candidates.ts';
import { tune } from '../../src/tune/index.ts';
import { JvmLab, type Lab, type LabSetup } from '../../src/tune/lab.ts';
import { harmDone } from '../../src/tune/losses.ts';
import { quickLaunch } from '../advise/boot.ts';
import { buildPitfalls, PITFALL_MODULE, PITFALL_SOURCES } from '../advise/pitfalls.ts';
import { scratchDirectory } from '../cli/run.ts';
import { buildImage, launchSnippet, withCodeChanges } from './instructions.ts';

const image = scratchDirectory('bootgate-image-');
let original: Measurement;
let result: TuneResult;
let jarBefore: Buffer;
let realTimeMs: number | undefined;

/**
 * The times are scripted, so that the test holds on a busy machine: every change helps but a lazy `rates`, which leaves
 * its background form to be tried. The best combination is then really built, checked, trained and booted.
 */
function scriptedLab(setup: LabSetup): Lab {
  original = setup.measurement;
  const real = new JvmLab(setup);
  let last: Combination | undefined;
  let trials = 0;
  const copy = (time: () => Promise<number>) => ({ time: async () => ({ readyMs: await time() }), discard() {} });
  return {
    original: copy(async () => {
      if (last && trials > 1) realTimeMs = (await (await real.prepare(last, () => {})).time()).readyMs;
      return 100_000;
    }),
    async prepare(combination) {
      const isUseless = combination.edits.some((edit) => edit.type === 'lazy-bean' && edit.at.method === 'loadRates');
      if (!isUseless) last = combination;
      const readyMs = isUseless ? 200_000 : 100_000 * 0.7 ** ++trials;
      return copy(async () => readyMs);
    },
  };
}

beforeAll(async () => {
  const jar = await buildPitfalls();
  jarBefore = await readFile(jar);
  result = (await tune(quickLaunch(jar), { rounds: 1, createLab: scriptedLab })) as TuneResult;
});

test('all of the changes together start on a copy, lose nothing, and leave the jar as it was', async () => {
  expect(result.advice.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['launch:extract', 'launch:cds', 'defer-bean:rates', 'defer-bean:stock']),
  );
  expect(realTimeMs).toBeGreaterThan(0);
  expect(result.untried.map(({ id, reason }) => `${id}: ${plain(reason)}`)).toContain(
    'defer-bean:tariff: It cannot be tried without editing source code.',
  );
  expect(jarBefore.equals(await readFile(await buildPitfalls()))).toBe(true);
});

test('the printed code and Dockerfile, followed by the letter, give a service that starts with its cache', async () => {
  const jar = await buildPitfalls(withCodeChanges({ ...PITFALL_SOURCES, ...PITFALL_MODULE }, result.advice));
  const [, ...words] = await buildImage(launchSnippet(result.advice, 'docker') ?? '', jar, image);
  const command = ['java -XX:TieredStopAtLevel=1', ...words].join(' ');
  const followed = await bootOnce(launchOf({ command }, { workingDirectory: image }));

  expect(followed.environment.classCache).toEqual({ kind: 'cds', file: 'app.jsa' });
  const dropped = result.advice.flatMap(({ tried }) => tried?.dropped ?? []);
  expect(plain(harmDone(original, followed, dropped, defaultPolicy) ?? [])).toBe('');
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
