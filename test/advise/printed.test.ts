import { expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { launchSnippets } from '../../src/advise/launch/snippets.ts';
import type { Environment, Measurement } from '../../src/model/measurement.ts';
import { plain } from '../../src/model/text.ts';
import { FULL_DETAIL } from '../../src/report/document.ts';
import { writeMarkdown } from '../../src/report/markdown-writer.ts';
import { adviceSection } from '../../src/report/sections/advice.ts';
import { recorded, withWiring } from './recorded.ts';

test.each(['advice/pitfalls', 'advice/sample', 'advice/slow-beans', 'history/petclinic-4'])(
  'the advice for %s reads as in its snapshot',
  async (name) => {
    const markdown = writeMarkdown(adviceSection(advise(await recorded(name)), FULL_DETAIL));
    expect(markdown).toMatch(/This advice is untried.*`bootgate tune`/);
    await expect(`${markdown}\n`).toMatchFileSnapshot(`snapshots/${name.replace(/.*\//, '')}.md`);
  },
);

const clinic = await recorded('history/petclinic-4');
const commandsFor = (measurement: Measurement, environment: Partial<Environment> = {}) =>
  advise({ ...measurement, environment: { ...measurement.environment, ...environment } }).find(
    ({ id }) => id === 'launch',
  )?.snippets[0].code;

test('the launch hint names the cache that the JDK can train', () => {
  expect(commandsFor(clinic, { javaVersion: '25.0.3' })).toContain('-XX:AOTCache=bootgate-app/app.aot');
  expect(commandsFor(clinic, { javaVersion: '21' })).toContain('-XX:SharedArchiveFile=bootgate-app/app.jsa');
  expect(commandsFor(clinic, { javaVersion: '1.8.0_402' })).not.toContain('-XX:');
});

test("the launch hint uses nothing that the service's Boot lacks", () => {
  const commands = commandsFor(withWiring(clinic, { bootVersion: '2.7.18' }));
  expect(commands).not.toMatch(/jarmode|onRefresh/);
  expect(commands).toMatch(/timeout --preserve-status \d+ java -XX:ArchiveClassesAtExit/);
});

test.each([
  ['3.2.12', false],
  ['3.5.16', true],
  ['4.0.10', false],
])('on Boot %s the launch hint warns of a launch script: %s', (bootVersion, warns) => {
  const { details } = advise(withWiring(clinic, { bootVersion })).find(({ id }) => id === 'launch');
  expect(details.map(plain).join().includes('refuses a jar with a launch script')).toBe(warns);
});

test('a service that has a cache gets no launch hint', () => {
  expect(commandsFor(clinic, { classCache: { kind: 'cds', file: 'app.jsa' } })).toBeUndefined();
  expect(commandsFor(clinic, { jvmFlags: ['-XX:AOTCache=#1f'] })).toBeUndefined();
});

test('a jar whose libraries lie beside it gets no Dockerfile that would leave them behind', () => {
  const facts = {
    jarPath: 'app/shop.jar',
    mainClass: 'shop.App',
    bootVersion: '3.5.16',
    jdk: 17,
    isExtractedAlready: true,
  };
  expect(launchSnippets({ cache: 'cds' }, facts).map(({ form }) => form)).toEqual(['shell']);
});
