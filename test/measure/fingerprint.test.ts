import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { differenceFrom, fingerprintOf, readBuildInputs } from '../../src/measure/fingerprint/index.ts';
import { launchOf } from '../../src/model/launch.ts';
import { scratch } from './scratch.ts';

function zipOf(entries, mtime = '2026-01-01') {
  const files = Object.entries(entries).filter(([, content]) => content !== undefined);
  const bytes = (content) => (typeof content === 'string' ? strToU8(content) : content);
  return zipSync(Object.fromEntries(files.map(([name, content]) => [name, bytes(content)])), { mtime });
}

const CORE = { 'shop/Core.class': 'core', 'META-INF/maven/shop/core/pom.properties': '#Monday\nversion=1\n' };
const ENTRIES = {
  'META-INF/MANIFEST.MF': 'Main-Class: Launcher\r\nBuild-Time: Monday\r\nClass-Path: lib/a%20b.jar\r\n',
  'META-INF/build-info.properties': 'build.time=Monday',
  'META-INF/sbom/application.cdx.json': '{"serialNumber": "1", "timestamp": "Monday"}',
  'BOOT-INF/classes/git.properties': 'git.commit.id=1',
  'BOOT-INF/classes/shop/App.class': 'app',
  'BOOT-INF/lib/core.jar': zipOf(CORE),
  'BOOT-INF/lib/web.jar': zipOf({ 'Web.class': 'web' }),
};
const FILES = {
  'shop.jar': zipOf(ENTRIES),
  'lib/a b.jar': zipOf({ 'A.class': 'a' }),
  'jdk/bin/java': '',
  'jdk/release': 'JAVA_VERSION="17.0.15"',
  'application.yml': 'a: 1',
  'rules/prices.yml': 'b: 1',
  'jvm.options': '-Xmx1g',
};

/** A checkout of its own for each side, as two CI runs have. */
function checkout(files = {}, settings = {}) {
  const directory = scratch();
  for (const [name, content] of Object.entries({ ...FILES, ...files })) {
    if (content === undefined) continue;
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content, { mode: 0o755 });
  }
  return launchOf(
    { jar: join(directory, 'shop.jar') },
    {
      java: join(directory, 'jdk'),
      workingDirectory: directory,
      javaArgs: [`@${join(directory, 'jvm.options')}`],
      env: { DB_PASSWORD: 'hunter2' },
      ...settings,
    },
  );
}

async function baseline() {
  const launch = checkout();
  const lookedAt = ['.', 'rules/prices.yml', 'optional.yml'].map((path) => join(launch.workingDirectory, path));
  return fingerprintOf(launch, await readBuildInputs(launch), lookedAt);
}

const jarWith = (entries) => ({ 'shop.jar': zipOf({ ...ENTRIES, ...entries }) });

afterEach(() => void vi.unstubAllEnvs());

describe("a build's fingerprint", () => {
  it('is the same for a rebuild of the same code in another checkout and run', async () => {
    const stored = await baseline();
    const tuesday = (content) => (typeof content === 'string' ? content.replace('Monday', 'Tuesday') : content);
    const restamped = (entries) => Object.fromEntries(Object.entries(entries).map(([k, v]) => [k, tuesday(v)]));
    const { 'BOOT-INF/classes/shop/App.class': app, ...others } = restamped(ENTRIES);
    const rebuilt = {
      'BOOT-INF/classes/shop/App.class': app,
      ...others,
      'BOOT-INF/classes/git.properties': 'git.commit.id=2',
      'BOOT-INF/lib/core.jar': zipOf(restamped(CORE), '2026-02-02'),
    };
    vi.stubEnv('GITHUB_RUN_ID', 'another');

    const files = { 'shop.jar': zipOf(rebuilt, '2026-02-02'), 'README.md': 'New words' };
    expect(await differenceFrom(stored, checkout(files, { name: 'other', processors: 4 }))).toBeUndefined();
  });

  it.each([
    ['a class', jarWith({ 'BOOT-INF/classes/shop/App.class': 'ppa' })],
    ['a class of a nested jar', jarWith({ 'BOOT-INF/lib/core.jar': zipOf({ ...CORE, 'shop/Core.class': 'eroc' }) })],
    ['git.properties being there', jarWith({ 'BOOT-INF/classes/git.properties': undefined })],
    ['the order of the jars', { 'shop.jar': zipOf({ 'BOOT-INF/lib/web.jar': '', ...ENTRIES }) }],
    ["a jar on the manifest's class path", { 'lib/a b.jar': zipOf({ 'A.class': 'b' }) }],
  ])('differs with %s', async (_, files) => {
    expect(await differenceFrom(await baseline(), checkout(files))).toContain("the jar's contents differ");
  });

  it('tells a jar whose files have other sizes by its outline, without unpacking it', async () => {
    const core = zipOf({ ...CORE, 'shop/Core.class': 'longer' });
    const launch = checkout(jarWith({ 'BOOT-INF/lib/core.jar': core }));
    const sameButForOutline = {
      ...(await fingerprintOf(launch, await readBuildInputs(launch), [])),
      outline: (await baseline()).outline,
    };
    expect(await differenceFrom(sameButForOutline, launch)).toContain("the jar's contents differ");
    expect(await differenceFrom({ ...sameButForOutline, outline: undefined }, launch)).toBeUndefined();
  });

  it.each([
    ['an edited application.yml', { 'application.yml': 'a: 2' }, {}],
    ['a deleted one', { 'application.yml': undefined }, {}],
    ['a new file where Boot looks', { 'config/db/application-ci.properties': 'a=1' }, {}],
    ['a file that the service loaded', { 'rules/prices.yml': 'b: 2' }, {}],
    ['a file that it looked for in vain', { 'optional.yml': 'c: 1' }, {}],
    ['a file that an argument names', { 'jvm.options': '-Xmx2g' }, {}],
    ['a variable', {}, { env: { DB_PASSWORD: 'hunter3' } }],
    ['a profile', {}, { profiles: ['ci'] }],
    ['a service argument', {}, { serviceArgs: ['--debug'] }],
    ['the dry profiles', {}, { dryProfiles: [['prod']] }],
    ['a dry boot', {}, { dry: true }],
  ])('differs with %s', async (_, files, settings) => {
    expect(await differenceFrom(await baseline(), checkout(files, settings))).toContain('a launch setting');
  });

  it('differs with an inherited variable and with the JDK', async () => {
    const stored = await baseline();
    expect(await differenceFrom(stored, checkout({ 'jdk/release': 'JAVA_VERSION="17.0.16"' }))).toContain('JDK');
    vi.stubEnv('STATS_ENABLED', 'false');
    expect(await differenceFrom(stored, checkout())).toContain('an environment variable');
  });

  it('matches no command, damaged jar or launcher that loads code from elsewhere', async () => {
    const launcher = jarWith({
      'META-INF/MANIFEST.MF': 'Main-Class: org.springframework.boot.loader.PropertiesLauncher',
    });
    const command = { ...checkout(), target: { command: 'java -jar shop.jar' } };
    for (const launch of [command, checkout({ 'shop.jar': 'PK' }), checkout(launcher)]) {
      expect(await differenceFrom(await baseline(), launch)).toContain('cannot be told');
    }
  });

  it('holds no value and no path of the checkout, and never the same digest of the settings twice', async () => {
    const [first, second] = [await baseline(), await baseline()];
    expect(JSON.stringify(first)).not.toMatch(/hunter2|optional\.yml|prices\.yml/);
    expect(Buffer.from(first.sealedPaths, 'base64').toString()).not.toContain('.yml');
    expect(first.settings).not.toBe(second.settings);
  });
});
