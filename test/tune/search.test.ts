import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { plain, say } from '../../src/model/text.ts';
import { TUNE_RENDERERS } from '../../src/report/tune.ts';
import type { Combination } from '../../src/tune/candidates.ts';
import { TrialRefusal } from '../../src/tune/refusal.ts';
import { recorded, withBean, withWiring } from '../advise/recorded.ts';
import { scriptedTune } from './scripted.ts';

const sample = await recorded('advice/sample');
const clinic = await recorded('history/petclinic-4');
const slowBeans = await recorded('advice/slow-beans');

const ids = (items: { id: string }[]) => items.map(({ id }) => id);
const removes = ({ edits }: Combination, path: string) =>
  edits.some((edit) => edit.type === 'scan-path' && edit.remove === path);
const launched = ({ launch }: Combination) => 10_000 * (launch.extract ? 0.8 : 1) * (launch.cache ? 0.6 : 1);

describe('with useful changes and useless ones', async () => {
  const { result, spent } = await scriptedTune(sample, {
    timeOf(combination) {
      return launched(combination) - (removes(combination, 'acme.users') ? 1000 : 0);
    },
  });

  test('the useful ones are stacked, and the last comparison gives the total', () => {
    expect(result.advice.map(({ id, savesMs }) => [id, savesMs])).toEqual([
      ['launch:extract', 2000],
      ['launch:cds', 3200],
      ['replace-scan:acme.users', 1000],
    ]);
    expect(result.tuned).toMatchObject({ beforeMs: 10_000, afterMs: 3800, rounds: 5 });
  });

  test('the useless ones are listed with the reason, and no controller is dropped', () => {
    expect(ids(result.rejected)).toEqual(['replace-scan:acme.cache', 'launch:spring-aot']);
    expect(plain(result.rejected[0].reason)).toContain('It is not measurably faster');
    expect(result.advice[2].snippets[0].code).toContain('UserAdminController');
  });

  test('a clear trial takes three boots without the agent', () => {
    expect(spent.boots).toBeLessThanOrEqual(1 + 5 * 3 + 2 * 5);
  });

  test('the report reads as in its snapshot, and the page has a bar for each step', async () => {
    await expect(TUNE_RENDERERS.text(result)).toMatchFileSnapshot('snapshots/sample.txt');
    const chart = /<figure id="steps".*?<\/figure>/s.exec(TUNE_RENDERERS.html(result))?.[0] ?? '';
    expect([...chart.matchAll(/width:([\d.]+)%;background:var\(--blue/g)].map(([, width]) => Number(width))).toEqual([
      100, 80, 48, 38,
    ]);
  });

  test("a service's names stay text", () => {
    const name = '<img src=x onerror=alert(1)>';
    const advice = result.advice.map((each) => ({ ...each, title: say`Move ${name}` }));
    expect(TUNE_RENDERERS.html({ ...result, name, advice })).not.toContain('<img');
  });
});

test('a scan replacement that does harm is rejected, and tried again with every bean', async () => {
  const { result } = await scriptedTune(await recorded('advice/pitfalls'), {
    timeOf(combination) {
      if (combination.drops.includes('spare')) throw new TrialRefusal('harmful', say`It loses ${'GET /spare'}.`);
      return removes(combination, 'corp.lib') ? 8000 : 10_000;
    },
  });
  expect(result.rejected.map(({ id, reason }) => `${id}: ${plain(reason)}`)).toContain(
    'replace-scan:corp.lib: It loses GET /spare.',
  );
  expect(result.advice).toMatchObject([{ id: 'replace-scan:corp.lib', tried: { dropped: [] } }]);
  expect(result.advice[0].snippets[0].code).toContain('corp.lib.Spare.class');
});

describe('the budget', () => {
  test('always leaves room for the most promising trial', async () => {
    const { result, spent } = await scriptedTune(sample, { timeOf: launched, budgetMs: 1 });
    expect(result.advice.map(({ title }) => plain(title))).toEqual([
      'Start with a CDS archive, from the extracted jar',
    ]);
    expect(result.tuned).toMatchObject({ beforeMs: 10_000, afterMs: 4800 });
    expect(result.untried.map(({ reason }) => plain(reason))).toContain('The budget ran out before its turn.');
    expect(spent.boots).toBe(4);
  });

  test('is not spent on the share of the extraction before the cache has had its trial', async () => {
    const noise = noisyMachine(3);
    const timeOf = ({ launch }: Combination) =>
      10_000 * (launch.extract ? 0.93 : 1) * (launch.cache ? 0.6 : 1) * noise();
    for (let budgetMs = 150_000; budgetMs <= 400_000; budgetMs += 5000) {
      const { result } = await scriptedTune(clinic, { timeOf, budgetMs });
      expect(ids(result.advice), `${budgetMs} ms`).toContain('launch:cds');
      if (budgetMs >= 380_000) expect(ids(result.rejected), `${budgetMs} ms`).toContain('launch:spring-aot');
    }
  });

  test.each([60_000, 100_000, 150_000, 200_000])('of %d ms is kept', async (budgetMs) => {
    const timeOf = (combination: Combination) => launched(combination) * 0.8 ** combination.edits.length;
    expect((await scriptedTune(sample, { timeOf, budgetMs })).spent.ms).toBeLessThanOrEqual(budgetMs);
  });
});

/** Factors that vary by 6%. The seed also fixes the order of the turns, which decides who gets which factor. */
function noisyMachine(seed: number) {
  const uniform = fc.sample(fc.integer({ min: -1000, max: 1000 }), { seed, numRuns: 30_000, unbiased: true });
  const turns = fc.sample(fc.nat(999), { seed, numRuns: 30_000, unbiased: true });
  const random = vi.spyOn(Math, 'random').mockImplementation(() => turns.pop() / 1000);
  onTestFinished(() => random.mockRestore());
  return () => 1 + (0.06 * uniform.splice(0, 3).reduce((sum, value) => sum + value)) / 1000;
}

test('on a machine whose boots vary by 6%, a useless change is rarely kept and a saving of a fifth nearly always', async () => {
  const noise = noisyMachine(1);
  const kept: string[] = [];
  for (let run = 0; run < 100; run++) {
    kept.push(...ids((await scriptedTune(clinic, { timeOf: (each) => launched(each) * noise() })).result.advice));
  }
  const count = (id: string) => kept.filter((each) => each === id).length;
  expect(count('defer-bean:entityManagerFactory')).toBeLessThanOrEqual(6);
  expect(count('launch:extract')).toBeGreaterThanOrEqual(90);
  expect(count('launch:cds')).toBe(100);
});

test('where boots vary by 6%, the spare budget mostly proves a saving of a tenth', async () => {
  const noise = noisyMachine(2);
  const timeOf = (each: Combination) => launched(each) * 0.9 ** each.edits.length * noise();
  let kept = 0;
  for (let run = 0; run < 50; run++) {
    const { result } = await scriptedTune(clinic, { timeOf });
    if (ids(result.advice).includes('defer-bean:entityManagerFactory')) kept++;
  }
  expect(kept).toBeGreaterThanOrEqual(45);
});

describe("JPA's lazy mode", () => {
  const isMode = (mode: string, { edits }: Combination) =>
    edits.some((edit) => edit.type === 'property' && edit.values.includes(mode));
  const tunedWith = async (fastModes: string[]) => {
    const timeOf = (each: Combination) => launched(each) * (fastModes.some((mode) => isMode(mode, each)) ? 0.8 : 1);
    return (await scriptedTune(clinic, { timeOf })).result;
  };

  test('is kept where the deferred mode saves nothing, and says what it puts off', async () => {
    const { advice, rejected } = await tunedWith(['lazy']);
    expect(rejected.map(({ title }) => plain(title))).toEqual([
      'Build the jar with Spring AOT',
      'Build entityManagerFactory in the background',
    ]);
    expect(advice.at(-1)?.snippets[0].code).toBe('spring.data.jpa.repositories.bootstrap-mode=lazy\n');
    expect(plain(advice.at(-1)?.details[0])).toContain('a wrong query fails then');
  });

  test('is not tried once the deferred mode is kept', async () => {
    const { advice } = await tunedWith(['lazy', 'deferred']);
    expect(advice.at(-1)?.snippets[0].code).toBe('spring.data.jpa.repositories.bootstrap-mode=deferred\n');
  });
});

test('each way to move a bean is rejected under a title of its own', async () => {
  const { result } = await scriptedTune(slowBeans, { timeOf: () => 5000 });
  const titles = result.rejected.filter(({ id }) => id === 'defer-bean:rates').map(({ title }) => plain(title));
  expect(titles).toEqual(['Create rates on first use', 'Create rates in the background']);
});

test('when nothing helps, nothing is advised and both figures are the same', async () => {
  const { result } = await scriptedTune(clinic, { timeOf: () => 5000 });
  expect(result.advice).toEqual([]);
  expect(result.tuned).toMatchObject({ beforeMs: 5000, afterMs: 5000, rounds: 0 });
  expect(TUNE_RENDERERS.text(result)).toContain('no change was proved');
});

test('on JDK 25 the AOT cache is tried first, and CDS only when it fails', async () => {
  const on25 = { ...clinic, environment: { ...clinic.environment, javaVersion: '25.0.3' } };
  expect(ids((await scriptedTune(on25, { timeOf: launched })).result.advice)).toEqual([
    'launch:extract',
    'launch:aot-cache',
  ]);
  const timeOf = (combination: Combination) => {
    if (combination.launch.cache === 'aot') throw new TrialRefusal('harmful', say`No cache.`);
    return launched(combination);
  };
  expect(ids((await scriptedTune(on25, { timeOf })).result.advice)).toEqual(['launch:extract', 'launch:cds']);
});

test('Spring AOT is tried where the jar has it, and not together with a change to the beans', async () => {
  const timeOf = (combination: Combination) => launched(combination) * (combination.launch.springAot ? 0.8 : 1);
  const { result } = await scriptedTune(clinic, { timeOf, ownFiles: ['a/App__ApplicationContextInitializer.class'] });
  expect(result.advice.at(-1)?.snippets[0].code).toContain(
    'java -XX:SharedArchiveFile=bootgate-app/app.jsa -Dspring.aot.enabled=true',
  );
  expect(ids(result.untried)).toEqual(['defer-bean:entityManagerFactory']);
});

describe('a jar without Spring AOT', () => {
  const timeOf = (each: Combination) => launched(each) * (each.launch.springAot ? 0.8 : 1) * 0.8 ** each.edits.length;
  const tunedWith = async (wiring) => (await scriptedTune(withWiring(clinic, wiring), { timeOf })).result;

  test('is built with it, also together with a change to the beans', async () => {
    const { advice, untried } = await tunedWith({});
    expect(ids(advice)).toEqual(expect.arrayContaining(['launch:spring-aot', 'defer-bean:entityManagerFactory']));
    expect(untried).toEqual([]);
    const step = advice.find(({ id }) => id === 'launch:spring-aot');
    expect(plain(step.details[0])).toContain('<goal>process-aot</goal>');
    expect(step.snippets[0].code).toContain(
      'java -XX:SharedArchiveFile=bootgate-app/app.jsa -Dspring.aot.enabled=true',
    );
  });

  test('gets the build step as untried when a profile is active or decides a bean', async () => {
    const outcomes = [{ condition: 'Profile', matched: false }];
    const conditions = [...clinic.wiring.conditions, { source: 'a.Mail', context: '', matched: false, outcomes }];
    for (const wiring of [{ profiles: ['ci'] }, { conditions }]) {
      const { advice, untried } = await tunedWith(wiring);
      expect(ids(advice)).not.toContain('launch:spring-aot');
      expect(ids(untried)).toEqual(['launch:spring-aot']);
      expect(plain(untried[0].reason)).toMatch(/^The service uses profiles/);
      expect(untried[0].details.map(plain)).toContainEqual(expect.stringContaining('can fail, and hang the build'));
    }
  });

  test('hears nothing of it before Boot 3', async () => {
    const { advice, rejected, untried } = await tunedWith({ bootVersion: '2.7.18' });
    expect(ids([...advice, ...rejected, ...untried])).not.toContain('launch:spring-aot');
  });
});

test('what needs new logic is listed apart, and one way to move a bean is enough', async () => {
  const { result } = await scriptedTune(slowBeans, { timeOf: ({ edits }) => 10_000 * 0.8 ** edits.length });
  expect(ids(result.untried).sort()).toEqual(['defer-bean:alone', 'defer-bean:runner:demo.Warm']);
  expect(ids(result.advice).filter((id) => id === 'defer-bean:rates')).toHaveLength(1);
  expect(result.advice.find(({ kind }) => kind === 'unused-auto-configuration')?.tried?.dropped).toContain(
    'clientMaps',
  );
});

test("a library's slow runner is not said to need an edit of the source", async () => {
  const { name } = slowBeans.wiring.beans.find((bean) => bean.class === 'demo.Warm');
  const inLibrary = withBean(slowBeans, name, ({ origin }) => ({
    jar: 'docs',
    origin: { ...origin, jar: 'docs', owner: 'library' },
  }));
  const { result } = await scriptedTune(inLibrary, { timeOf: () => 10_000 });
  const { reason } = result.untried.find(({ subject }) => subject === 'demo.Warm');
  expect(plain(reason)).toBe('Bootgate knows no change to try for it.');
});
