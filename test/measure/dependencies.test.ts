import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { withBuildFacts } from '../../src/measure/dependencies/index.ts';
import { launchOf } from '../../src/model/launch.ts';
import { measured } from '../compare/wiring/data.ts';

const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([path, it]) => [path, typeof it === 'string' ? strToU8(it) : it])),
  );
const dependency = (name, more = '') =>
  `<dependency><groupId>g</groupId><artifactId>${name}</artifactId>${more}</dependency>`;
const pom = (artifact, body = '') =>
  `<?xml version="1.0"?>\n<project xmlns="http://maven.apache.org/POM/4.0.0"><artifactId>${artifact}</artifactId>${body}</project>`;
const jars = [
  { name: 'core', version: '7', loaded: 1 },
  { name: 'h2', version: '2.3', loaded: 1 },
];

/** Writes the files to a new directory, and reads the facts of the service that `target` starts there. */
async function factsOf(files, target) {
  const root = mkdtempSync(join(tmpdir(), 'bootgate-build-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  const launch = launchOf(target.jar ? { jar: join(root, target.jar) } : target, { workingDirectory: root });
  return (await withBuildFacts(measured({ jars }), launch)).wiring;
}

const LAYERS = `- "dependencies":\n  - "BOOT-INF/lib/h2-2.3.jar"\n- "spring-boot-loader":\n  - "org/"\n- "snapshot-dependencies":\n- "application":\n  - "BOOT-INF/classes/"\n  - "BOOT-INF/lib/core-7.jar"\n`;

test("the layer index names the modules, and their poms add to the service's dependencies", async () => {
  const own = `<properties><pdf.version>3.10</pdf.version></properties>
    <dependencyManagement><dependencies>${dependency('managed')}</dependencies></dependencyManagement>
    <dependencies><!-- ${dependency('old')} -->${dependency('core')}${dependency('junit', '<scope>test</scope>')}
    ${dependency('pdf', `<version>\${pdf.version}</version>`)}</dependencies>`;
  const archive = zip({
    'BOOT-INF/layers.idx': LAYERS,
    'META-INF/maven/com.acme/shop/pom.properties': 'groupId=com.acme\r\nversion=1.4\r\n',
    'META-INF/maven/com.acme/shop/pom.xml': pom('shop', own),
    'BOOT-INF/lib/core-7.jar': zip({
      'com/acme/core/A.class': '',
      'com/acme/core/b/B.class': '',
      'META-INF/maven/com.acme/core/pom.properties': 'groupId=com.acme',
      'META-INF/maven/com.acme/core/pom.xml': pom('core', `<dependencies>${dependency('h2')}</dependencies>`),
    }),
  });

  const wiring = await factsOf({ 'app.jar': archive }, { command: 'java -Xmx1g -jar app.jar' });

  expect(wiring.build).toEqual({
    groups: ['com.acme'],
    versions: ['1.4'],
    modules: ['core'],
    packaging: 'jar',
    file: 'pom.xml',
    files: ['pom.xml'],
    dependencies: [
      { name: 'pdf', version: '3.10', group: 'g', file: 'pom.xml' },
      { name: 'h2', group: 'g', managed: true },
    ],
  });
  expect(wiring.jars[0]).toMatchObject({ group: 'com.acme', package: 'com.acme.core' });
});

test('an SBOM tells what each dependency brings, through the modules', async () => {
  const sbom = {
    bomFormat: 'CycloneDX',
    metadata: { component: { 'bom-ref': 'pkg:shop' } },
    components: ['core', 'starter', 'jdbc', 'h2'].map((name) => ({ 'bom-ref': `pkg:${name}`, name })),
    dependencies: Object.entries({ shop: 'core', core: 'starter', starter: 'jdbc', jdbc: 'h2' }).map(([from, to]) => ({
      ref: `pkg:${from}`,
      dependsOn: [`pkg:${to}`],
    })),
  };
  const archive = zip({ 'BOOT-INF/layers.idx': LAYERS, 'META-INF/sbom/application.cdx.json': JSON.stringify(sbom) });

  const { build } = await factsOf({ 'app.jar': archive }, { jar: 'app.jar' });

  expect(build.dependencies).toEqual([{ name: 'starter', brings: ['jdbc', 'h2'] }]);
});

test.each([
  ['', "include 'app',\n  'libs:core'\n// include 'h2'"],
  ['.kts', '\uFEFFinclude(":app", ":core")\r\n/* include("h2") */'],
])('a Gradle checkout%s gives the modules and the dependencies', async (ending, settings) => {
  const script = `repositories { maven { url = "https://example.org" } }
    dependencies {
      implementation("org.springframework.boot:spring-boot-starter-web")
      runtimeOnly 'com.h2database:h2:2.3'
      implementation(libs.flyway.core)
      implementation group: 'g', name: 'pdf'
      // implementation("g:old")
      testImplementation("g:junit")
    }`;
  const jar = 'app/build/libs/app-0.3.jar';

  const { build } = await factsOf(
    { [jar]: zip({ a: '' }), [`settings.gradle${ending}`]: settings, [`app/build.gradle${ending}`]: script },
    { jar },
  );

  expect(build).toMatchObject({ versions: ['0.3'], modules: ['core'] });
  expect(build.dependencies.map(({ name, version }) => ({ name, version }))).toEqual([
    { name: 'spring-boot-starter-web' },
    { name: 'h2', version: '2.3' },
    { name: 'flyway-core' },
    { name: 'pdf' },
  ]);
});

test('a Maven checkout gives the modules of its reactor, however deep', async () => {
  const modules = (...names) => `<modules>${names.map((name) => `<module>${name}</module>`).join('')}</modules>`;
  const files = {
    'pom.xml': pom('root', modules('app', 'libs')),
    'libs/pom.xml': pom('libs', modules('shared', '..')),
    'libs/shared/pom.xml': `\uFEFF${pom('core')}`,
    'app/pom.xml': pom('app', '<parent><groupId>com.acme</groupId><version>1.4</version></parent>'),
    'app/target/app.jar': zip({ a: '' }),
  };

  const { build } = await factsOf(files, { jar: 'app/target/app.jar' });

  expect(build).toEqual({
    groups: ['com.acme'],
    versions: ['1.4'],
    modules: ['core'],
    dependencies: [],
    file: 'app/pom.xml',
    files: ['app/pom.xml', 'libs/shared/pom.xml'],
    packaging: 'jar',
  });
});

test('what is damaged stays unknown', async () => {
  const archive = zip({
    'BOOT-INF/layers.idx': LAYERS,
    'BOOT-INF/lib/core-7.jar': 'no zip',
    'META-INF/maven/a/b/pom.xml': '<proj',
    'META-INF/sbom/application.cdx.json': '{"bomFormat": "CycloneDX"',
  });

  expect((await factsOf({ 'app.jar': archive }, { jar: 'app.jar' })).build).toEqual({
    groups: [],
    versions: [],
    modules: ['core'],
    packaging: 'jar',
  });
  expect((await factsOf({ 'app.jar': '#!/bin/sh' }, { jar: 'app.jar' })).build).toBeUndefined();
});
