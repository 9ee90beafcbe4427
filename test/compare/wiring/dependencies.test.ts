import { expect, test } from 'vitest';
import { dependencyChanges, describeDependency } from '../../../src/compare/dependencies.ts';
import { plain } from '../../../src/model/text.ts';
import { caffeine, redis } from './cases/reports.ts';
import { measured } from './data.ts';
import { recorded } from './recorded.ts';

const named = (base, head) =>
  Object.fromEntries(dependencyChanges(base, head).map((change) => [plain(describeDependency(change)), change.jars]));

function wiring(jars, dependencies?, bootVersion = '3.5.16') {
  const build = dependencies && { groups: [], versions: [], dependencies };
  return measured({
    bootVersion,
    build,
    jars: Object.entries(jars).map(([name, version]) => ({ name, version, loaded: 1 })),
  }).wiring;
}

test('a starter is named by the pom in the jar, even against a baseline that recorded no pom', () => {
  const [base, head] = [recorded(caffeine).wiring, recorded(redis).wiring];
  const jars = expect.arrayContaining(['spring-data-redis', 'lettuce-core', 'netty-common']);

  expect(named(base, head)).toEqual({ 'adding spring-boot-starter-data-redis': jars });
  expect(named(head, base)).toEqual({ 'removing spring-boot-starter-data-redis': jars });
  expect(named({ ...base, build: undefined }, head)).toEqual({ 'adding spring-boot-starter-data-redis': jars });
});

test('without any build file the jar behind most beans stands for the rest', () => {
  const [base, head] = [caffeine, redis].map((service) => ({ ...recorded(service).wiring, build: undefined }));

  expect(Object.keys(named(base, head))).toEqual([
    expect.stringMatching(/^adding spring-data-redis and \d+ more jars$/),
  ]);
});

test('an SBOM divides the new jars between two new dependencies', () => {
  const declared = [
    { name: 'pdf', brings: ['fonts'] },
    { name: 'mail-starter', brings: ['activation'] },
  ];

  expect(named(wiring({}, []), wiring({ pdf: '1', fonts: '2', activation: '3' }, declared))).toEqual({
    'adding pdf': ['pdf', 'fonts'],
    'adding mail-starter': ['activation'],
  });
});

test("Boot's upgrade takes the jars that it manages, and leaves a version that the build file chooses", () => {
  const build = (boot, managed, chosen) =>
    wiring({ h2: managed, springdoc: chosen }, [{ name: 'h2' }, { name: 'springdoc', version: chosen }], boot);

  expect(named(build('3.4.2', '2.2', '2.7'), build('3.5.0', '2.3', '2.8'))).toEqual({
    'Spring Boot 3.4.2 → 3.5.0': ['h2'],
    'springdoc 2.7 → 2.8': ['springdoc'],
  });
});

test('jars that move between the same two versions are one upgrade', () => {
  const at = (version) => wiring({ 'netty-codec': version, 'netty-common': version });

  expect(named(at('4.1'), at('4.2'))).toEqual({ 'netty-codec 4.1 → 4.2': ['netty-codec', 'netty-common'] });
});
