import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { withContents } from '../../src/measure/contents/index.ts';
import { dryBoot } from '../../src/measure/dry.ts';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { scratchDirectory } from '../cli/run.ts';
import { readArchive, writeArchive } from '../support/service/archive.ts';
import { writeFiles } from '../support/service/cache.ts';
import { buildService } from '../support/service.ts';
import { contentsService, POOLS, SETTINGS } from './contents-service.ts';
import { beanOf, bootHealthy, quickly } from './scenarios.ts';

const scratch = scratchDirectory('bootgate-contents-');
let jar: string;
let base: Measurement;

beforeAll(async () => {
  jar = await buildService(contentsService());
  await writeMeasurement(join(scratch, 'base.json'), await bootHealthy(quickly(jar)));
  base = await readMeasurement(join(scratch, 'base.json'));
}, 300_000);

/** The own classes and files whose digests differ from the baseline's. Reading them needs no further boot. */
async function editedIn(files: object): Promise<string[]> {
  const { contents } = await withContents({ ...base, contents: undefined }, [
    await buildService(contentsService(files)),
  ]);
  const before = new Set(
    [...base.contents.classes, ...base.contents.resources].map(({ name, digest }) => name + digest),
  );
  return [...contents.classes, ...contents.resources].flatMap(({ name, digest }) =>
    before.has(name + digest) ? [] : name,
  );
}

test("own classes and files are recorded, a module's too, with the names of their annotations", () => {
  const { modules, classes, resources } = base.contents;
  expect(modules).toEqual(['billing']);
  expect(classes.map(({ digest, ...rest }) => rest)).toEqual([
    { name: 'demo.App', annotations: ['org.springframework.boot.autoconfigure.SpringBootApplication'] },
    { name: 'demo.Beans' },
    { name: 'demo.Jobs$Channel' },
    { name: 'demo.Jobs$ContextLocator' },
    { name: 'demo.Jobs$Locator' },
    { name: 'demo.Jobs' },
    {
      name: 'demo.Pools',
      annotations: [
        'org.springframework.context.annotation.Configuration',
        'org.springframework.context.annotation.Description',
      ],
    },
    { name: 'demo.billing.Invoices', jar: 'billing', annotations: ['java.lang.Deprecated'] },
  ]);
  expect(resources.map(({ name, jar }) => [name, jar])).toEqual([
    ['db/schema.sql', undefined],
    ['rules.yml', undefined],
    ['invoice.txt', 'billing'],
  ]);
});

test.each([
  [
    'comments, blank lines and a build stamp',
    { 'demo/Pools.java': `// New.\n\n${POOLS.replace('{ return', '{\n return')}`, 'git.properties': 'git.commit.id=2' },
    [],
  ],
  [
    'a number in the code, and a file',
    { 'demo/Pools.java': POOLS.replace('16', '17'), 'db/schema.sql': '' },
    ['demo.Pools', 'db/schema.sql'],
  ],
  [
    "the order of an annotation's values",
    { 'demo/Pools.java': POOLS.replace('"mailExecutor", "mailPool"', '"mailPool", "mailExecutor"') },
    ['demo.Pools'],
  ],
])('a rebuild with %s changes the right digests', async (_, files, edited) => {
  expect(await editedIn(files)).toEqual(edited);
});

test('every constant that reaches getBean is a look-up, and no other string is', () => {
  const lines = base.contents.lookups.map(
    (each) => `${each.class}#${each.method} ${each.bean}${each.optional ? '?' : ''}`,
  );
  expect(lines.map((line) => line.replace('demo.Jobs#', '')).sort()).toEqual([
    '<clinit> inStaticInitialiser',
    '<init> byLibraryHelper',
    'asksFirst askedFor?',
    'branches lookupCase',
    'branches oneBranch',
    'branches otherBranch',
    'branches tableCase',
    'byInterface byInterface',
    'captured captured',
    'catches caught?',
    'constant byConstant',
    'demo.Jobs$Channel#<clinit> byEnum',
    'demo.billing.Invoices#run inModule',
    'direct direct',
    'factory factoryItself',
    'field byStaticField',
    'inherited byTwoLibraryHelpers',
    'lambda inLambda',
    'reassigned reassigned',
    'twoHelpers byTwoHelpers',
  ]);
  expect(base.contents.lookups.find(({ bean }) => bean === 'direct').line).toBe(19);
  const stored = readFileSync(join(scratch, 'base.json'), 'utf8');
  expect(stored.match(/s3cret|attribute-value|onlyLogged|a-label|service-1\.0\.jar/g)).toBeNull();
});

test('a bean has its aliases, a jar its group, and a snapshot a digest', () => {
  expect(beanOf(base, 'mailExecutor').aliases).toEqual(['mailPool']);
  const described = base.wiring.jars.filter(({ name }) => /commons-lang3|toolbox|spring-core/.test(name));
  expect(described.map(({ name, group, digest }) => [name, group, digest?.length])).toEqual([
    ['commons-lang3', 'org.apache.commons', undefined],
    ['spring-core', undefined, undefined],
    ['toolbox', undefined, 10],
  ]);
});

test("a key's checksum follows its value, and a file's digest ignores comments and order", async () => {
  const { settings } = await dryBoot(
    quickly(
      await buildService(
        contentsService({
          'application.properties': `${SETTINGS.replace('10', '11').replace('password=s3cret', 'password=other')}shop.new=1`,
          'application-prod.yml': '# Production\nshop.zone: eu\nshop.size: 20\n',
        }),
      ),
    ),
  );
  const isChanged = ({ key, checksum }) => base.settings.keys.find((each) => each.key === key)?.checksum !== checksum;
  expect(settings.keys.filter(isChanged).map(({ key }) => key)).toEqual(['shop.new', 'shop.password', 'shop.size']);
  const isSame = ({ name, digest }) =>
    digest && base.settings.files.find((each) => each.name === name).digest === digest;
  expect(settings.files.filter(isSame).map(({ name }) => name)).toEqual(['application-prod.yml', 'rules.yml']);
});

test('a checksum is too short to confirm a guess, and shorter still for a credential', () => {
  const digits = base.settings.keys.map(({ key, checksum }) => [key, checksum.replace('#', '').length]);
  expect(Object.fromEntries(digits)).toEqual({ 'shop.password': 1, 'shop.size': 3, 'shop.url': 1, 'shop.zone': 3 });
});

test('a dry boot of the extracted jar, started by a command, records the same', async () => {
  const destination = join(scratch, 'extracted');
  await execa('java', [
    '-XX:TieredStopAtLevel=1',
    '-Djarmode=tools',
    '-jar',
    jar,
    'extract',
    '--destination',
    destination,
  ]);
  const command = 'java -cp service-1.0.jar demo.App';
  const dry = await dryBoot(quickly({ command }, { workingDirectory: destination, ownJars: ['billing'] }));
  expect(dry.contents).toEqual(base.contents);
});

test('an unzipped archive and a WAR read as the jar does', async () => {
  const entries = await readArchive(jar);
  const [folder, war] = [join(scratch, 'unzipped'), join(scratch, 'service.war')];
  await writeFiles(folder, entries);
  await writeArchive(
    war,
    Object.fromEntries(Object.entries(entries).map(([name, bytes]) => [name.replace('BOOT-INF', 'WEB-INF'), bytes])),
  );
  for (const path of [folder, war]) {
    expect((await withContents({ ...base, contents: undefined }, [path])).contents).toEqual(base.contents);
  }
});

test('the contents of a shaded jar are unknown', async () => {
  const shaded = join(scratch, 'shaded.jar');
  await writeArchive(shaded, { 'demo/App.class': '', 'org/springframework/boot/SpringApplication.class': '' });
  expect((await withContents({ ...base, contents: undefined }, [shaded])).contents).toBeUndefined();
});

test('a class path that cannot be read leaves the contents unknown, and says so', async () => {
  const lines = [];
  const unknown = await withContents({ ...base, contents: undefined }, [join(scratch, 'base.json')], {
    progress: (line) => lines.push(line),
  });
  expect([unknown.contents, lines]).toEqual([undefined, [expect.stringContaining('could not be read')]]);
});
