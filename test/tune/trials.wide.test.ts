import { expect, test } from 'vitest';
import type { Combination } from '../../src/tune/candidates.ts';
import { quickLaunch } from '../advise/boot.ts';
import { javaFiles } from '../advise/java-files.ts';
import { buildWithEveryKind } from '../advise/slow-beans.ts';
import { apiClasses } from '../sample/api-classes.ts';
import { buildSample, replacing } from '../support/sample.ts';
import { buildService } from '../support/service.ts';
import { type RealTrial, tuneWithScriptedTimes } from './real-lab.ts';

const uncached = ({ launch }: Combination) => !launch.cache;
const keptIn = ({ result }: RealTrial) => result.advice.map(({ id }) => id);

test('the sample loses nothing when it is extracted, its scans are replaced, its cache is lazy and it is built with Spring AOT', async () => {
  const sleep = 'void preload() { try { Thread.sleep(2000); } catch (InterruptedException e) { return; }';
  const jar = await buildSample({ files: { 'shop/PriceCache.java': replacing('void preload() {', sleep) } });
  const trial = await tuneWithScriptedTimes(quickLaunch(jar), uncached);
  expect(keptIn(trial)).toEqual(
    expect.arrayContaining(['launch:extract', 'defer-bean:priceCache', 'replace-scan:acme.users', 'launch:spring-aot']),
  );
  expect(trial.refusal).toBe('');
});

test('an unused auto-configuration can be excluded', async () => {
  const trial = await tuneWithScriptedTimes(
    quickLaunch(await buildWithEveryKind()),
    ({ edits, launch }) =>
      !launch.extract &&
      !launch.cache &&
      !launch.springAot &&
      edits.every((edit) => edit.type === 'property' && edit.values.join() === 'geo.MapsAutoConfiguration'),
  );
  expect(keptIn(trial)).toEqual(['unused-auto-configuration:geo.MapsAutoConfiguration']);
  expect(trial.refusal).toBe('');
});

test('dropping a bean that the service looks up by name is refused', async () => {
  const files = javaFiles('demo', {
    Scans: '@Configuration @ComponentScan("kit") class Scans {}',
    Asks: '@Component class Asks { Asks(ApplicationContext context) { context.getBean("hidden"); } }',
  });
  const kit = { ...javaFiles('kit', { Hidden: '@Component public class Hidden {}' }), ...apiClasses('kit', 3000) };
  const jar = await buildService({ files, libraries: { 'kit-2.0': { files: kit } } });
  const trial = await tuneWithScriptedTimes(quickLaunch(jar), ({ drops }) => drops.includes('hidden'));
  expect(trial.refusal).toMatch(/^The service does not start with it/);
});
