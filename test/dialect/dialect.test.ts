// biome-ignore-all lint/suspicious/noTemplateCurlyInString: These are Maven's and Gradle's placeholders.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { dependencyChanges } from '../../src/compare/edits/dependencies.ts';
import { Dialect } from '../../src/dialect/index.ts';
import { annotationOf, JAVA, KOTLIN } from '../../src/dialect/syntax.ts';
import { locateDependency } from '../../src/github/annotation-dependencies.ts';
import { readCheckout } from '../../src/measure/dependencies/checkout.ts';
import { withBuildFacts } from '../../src/measure/dependencies/index.ts';
import { launchOf } from '../../src/model/launch.ts';
import { scratchDirectory } from '../cli/run.ts';
import { measured } from '../compare/wiring/data.ts';

const scratch = scratchDirectory();
const JARS = ['core 1', 'pdf 3.10', 'h2 2.3']
  .map((jar) => jar.split(' '))
  .map(([name, version]) => ({ name, version }));

/** The service is the project in `app`. Files are saved as on Windows. */
async function built(files, jars = JARS) {
  const root = mkdtempSync(join(scratch, 'build-'));
  for (const [path, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `\uFEFF${text.replaceAll('\n', '\r\n')}`);
  }
  const workingDirectory = join(root, 'app');
  const measurement = await withBuildFacts(measured({ jars }), launchOf({ command: 'start' }, { workingDirectory }));
  const mark = async (dependency) => {
    const found = await locateDependency(dependency, await readCheckout(workingDirectory));
    return found && `${relative(root, found.path)}:${found.line}`;
  };
  return { measurement, mark };
}

const GRADLE = {
  'settings.gradle': "include ':app', ':core'\nproject(':core').projectDir = file('libs/shared')",
  'gradle.properties': 'version=2.3\nh2Version=2.3',
  'gradle/libs.versions.toml': `[versions]
# springBoot = "4.0.1"
springBoot = "4.0.1"
[libraries]
starter_web = { group = "org.springframework.boot", name = "spring-boot-starter-web", version.ref = "springBoot" }
paper = "com.acme:pdf:3.10"
mail = { module = "com.acme:mail", version = { strictly = "[1, 2[", prefer = "1.5" } }
[bundles]
office = ["mail"]`,
  'app/build.gradle.kts': `tasks.jar { exclude("**/*.txt") }
dependencies {
  // implementation(libs.paper)
  implementation(libs.starter.web)
  runtimeOnly(libs.paper.get())
  implementation(libs.bundles.office)
  implementation("com.acme:odd:1") { exclude(group = "a") }
} /* end */`,
  'libs/shared/build.gradle': 'dependencies {\n  api "com.h2database:h2:$h2Version"\n}',
};

const dependency = (name, more = '') =>
  `<dependency><groupId>g</groupId><artifactId>${name}</artifactId>${more}</dependency>`;
const MAVEN = {
  'pom.xml': `<project><artifactId>root</artifactId><version>4.0.1</version><parent>
<artifactId>spring-boot-starter-parent</artifactId>
<version>4.0.1</version></parent>
<properties><pdf.version>3.10</pdf.version></properties>
<modules><module>app</module><module>core</module></modules></project>`,
  'app/pom.xml': `<project><artifactId>app</artifactId>
<dependencyManagement><dependencies>${dependency('pdf')}</dependencies></dependencyManagement>
<dependencies><!-- ${dependency('pdf')} -->
${dependency('pdf', '<version>${pdf.version}</version>')}
</dependencies></project>`,
  'core/pom.xml': `<project><artifactId>core</artifactId>\n<dependencies>\n${dependency('h2', '<scope>runtime</scope>')}</dependencies></project>`,
};

describe('a dependency', () => {
  const shown = ({ code, file }) => `${file}: ${code}`;

  test('goes back into its Gradle script as it was, but by its coordinates once its alias is gone', async () => {
    const base = (await built(GRADLE)).measurement;
    const without = { 'settings.gradle': '', 'app/build.gradle.kts': '' };
    const emptied = { ...GRADLE, 'app/build.gradle.kts': '', 'libs/shared/build.gradle': '' };
    const back = async (files, name) => shown(new Dialect((await built(files)).measurement, base).entryToAdd(name));

    expect(await back(emptied, 'pdf')).toBe('app/build.gradle.kts: runtimeOnly(libs.paper)');
    expect(await back(emptied, 'h2')).toBe("libs/shared/build.gradle: api 'com.h2database:h2:2.3'");
    expect(await back(without, 'pdf')).toBe('app/build.gradle.kts: runtimeOnly("com.acme:pdf:3.10")');
    expect(await back(without, 'h2')).toBe('app/build.gradle.kts: implementation("com.h2database:h2:2.3")');
    expect(await back(without, 'odd')).toBe('app/build.gradle.kts: odd');
  });

  test('goes back into its pom with its scope, and with the version that a parent gave it', async () => {
    const { measurement } = await built(MAVEN);
    const dialect = new Dialect(measurement, measurement);
    expect(['pdf', 'h2'].map((name) => shown(dialect.entryToAdd(name)))).toEqual([
      `app/pom.xml: ${dependency('pdf', '<version>3.10</version>')}`,
      `core/pom.xml: ${dependency('h2', '<scope>runtime</scope>')}`,
    ]);
  });

  test("is a starter with its siblings' version, or only a name where the build is unknown", async () => {
    const starter = 'spring-boot-starter-flyway';
    expect(new Dialect((await built(GRADLE)).measurement).entryToAdd(starter).code).toBe(
      `implementation("org.springframework.boot:${starter}:4.0.1")`,
    );
    expect(new Dialect(measured()).entryToAdd(starter)).toEqual({ code: starter });
  });

  test('is removed by the name that its file gives it', async () => {
    const dialect = new Dialect((await built(GRADLE)).measurement);
    expect(['spring-boot-starter-web', 'mail', 'h2'].map((name) => shown(dialect.entryToRemove(name)))).toEqual([
      'app/build.gradle.kts: implementation(libs.starter.web)',
      'libs.bundles.office: mail',
      'libs/shared/build.gradle: h2',
    ]);
  });

  test.each([
    [GRADLE, { name: 'pdf', change: 'added' }, 'app/build.gradle.kts:5'],
    [GRADLE, { name: 'mail', change: 'added' }, 'app/build.gradle.kts:6'],
    [GRADLE, { name: 'h2', change: 'added' }, 'libs/shared/build.gradle:2'],
    [GRADLE, { name: 'gone', change: 'removed', file: 'libs/shared/build.gradle' }, 'libs/shared/build.gradle:1'],
    [GRADLE, { name: 'spring-boot', change: 'upgraded', version: '4.0.1' }, 'gradle/libs.versions.toml:3'],
    [GRADLE, { name: 'pdf', change: 'upgraded', version: '3.10' }, 'gradle/libs.versions.toml:6'],
    [GRADLE, { name: 'h2', change: 'upgraded', version: '2.3' }, 'gradle.properties:2'],
    [GRADLE, { name: 'other', change: 'upgraded', version: '2.3' }, undefined],
    [MAVEN, { name: 'pdf', change: 'added' }, 'app/pom.xml:4'],
    [MAVEN, { name: 'h2', change: 'added' }, 'core/pom.xml:3'],
    [MAVEN, { name: 'gone', change: 'removed' }, 'app/pom.xml:3'],
    [MAVEN, { name: 'pdf', change: 'upgraded', version: '3.10' }, 'pom.xml:4'],
    [MAVEN, { name: 'spring-boot', change: 'upgraded', version: '4.0.1' }, 'pom.xml:3'],
  ])('is marked where it was edited (%#)', async (files, edit, place) => {
    expect(await (await built(files)).mark(edit)).toBe(place);
  });

  test('is no edit because an older baseline knew it by its alias', async () => {
    const { wiring } = (await built(GRADLE, [...JARS, { name: 'mail', version: '1.5' }])).measurement;
    const build = { groups: [], versions: [], dependencies: [{ name: 'starter-web' }, { name: 'paper' }] };
    const older = measured({ jars: JARS, build }).wiring;
    const head = { ...wiring, jars: [...wiring.jars, { name: 'activation', version: '1' }] };
    expect(dependencyChanges(older, head)).toMatchObject([{ name: 'mail', jars: ['mail', 'activation'] }]);
  });
});

test.each([
  [[], 'application.properties'],
  [['application.yml'], 'application.yml'],
  [['application-prod.yaml'], 'application.yaml'],
  [['application.properties', 'config/application.yml'], 'config/application.yml'],
])('beside %j a setting is for %s', (names, file) => {
  const files = [...names.map((name) => ({ name })), { name: 'application.yml', jar: 'library' }];
  const settings = { files, keys: [{ key: 'x', file: names.length - 1 }] };
  const value = 'classpath: #a';

  const { path, code } = new Dialect({ ...measured(), settings }).settingSnippet('', { key: 'a.b', values: [value] });

  expect(path).toBe(`src/main/resources/${file}`);
  if (file.endsWith('.properties')) expect(code).toBe(`a.b=${value}\n`);
  else expect(parse(code)).toEqual({ 'a.b': value });
});

test("an annotation's list and its placeholders are written in each language", () => {
  const written = [JAVA, KOTLIN].map((syntax) => annotationOf('Profile', ['a', '${b}'].map(syntax.string), syntax));
  expect(written).toEqual(['@Profile({"a", "${b}"})', '@Profile("a", "\\${b}")']);
});
