/** Chooses the JDK release that the workflow builds and boots with. */
import { join, relative } from 'node:path';
import { BUILD_FILES, type Build, textAt, upTo } from './build.ts';

export interface Jdk {
  release: number;
  why: string;
}

const VERSION_FILES = [
  'gradle.properties',
  'gradle/libs.versions.toml',
  '.java-version',
  '.sdkmanrc',
  '.tool-versions',
];
const COMMENT = /<!--[\s\S]*?-->|^\s*(\/\/|#).*/gm;
/** Each is followed by the release, written as `17`, `1.8` or `VERSION_1_8`. */
const DECLARATIONS = [
  /<(?:java\.version|jdk\.version|maven\.compiler\.(?:release|source|target)|release|source|target|jvmTarget)>\s*/,
  /\b(?:JavaLanguageVersion\.of|jvmToolchain)\s*\(\s*["']?/,
  /\b(?:(?:source|target)Compatibility|jvmTarget|options\.release)\b[ =("']*(?:\.set\()?/,
  /\b(?:JavaVersion\.VERSION|JvmTarget\.JVM)_/,
  /^\s*(?:java|jdk|jvm)(?:[._-]?version)?[ ="']+(?:[a-z]+-)?/,
];
const RELEASE = new RegExp(
  `(?:${DECLARATIONS.map(({ source }) => source).join('|')})(?:1[._])?(\\d\\d?)(?!\\d)`,
  'gim',
);

async function declaredIn(build: Build, modules: string[]): Promise<Jdk[]> {
  const directories = new Set(modules.flatMap((module) => upTo(build.root, module)));
  const files = [...directories].flatMap((directory) =>
    [...BUILD_FILES[build.tool], ...VERSION_FILES].map((name) => join(directory, name)),
  );
  const found: Jdk[] = [];
  for (const file of files) {
    const text = (await textAt(file)).replace(COMMENT, '');
    const named = file.endsWith('.java-version') ? `java ${text}` : text;
    for (const [, release] of named.matchAll(RELEASE)) {
      found.push({ release: Number(release), why: `${relative(build.root, file)} asks for it` });
    }
  }
  return found.filter(({ release }) => release >= 5);
}

/** The highest that anything asks for. `compiled` are the releases that the built jars' main classes need. */
export async function chooseJdk(build: Build, modules: string[], compiled: number[]): Promise<Jdk> {
  const wrapper = await textAt(join(build.root, 'gradle/wrapper/gradle-wrapper.properties'));
  const gradle = build.tool === 'gradle' ? Number(/gradle-(\d+)\./.exec(wrapper)?.[1] ?? 9) : 0;
  const wanted = [
    ...(await declaredIn(build, modules)),
    ...compiled.map((release) => ({ release, why: 'the jar is compiled for it' })),
  ];
  if (wanted.length === 0) return { release: 17, why: 'a guess, since the build names no release' };
  if (gradle >= 9) wanted.push({ release: 17, why: 'Gradle needs it' });
  const highest = wanted.reduce((best, each) => (each.release > best.release ? each : best));
  // Temurin has no builds of the short-lived releases before 17.
  const release = [8, 11, 17].find((each) => each >= highest.release) ?? highest.release;
  return release === highest.release
    ? highest
    : { release, why: `the next long-term release after ${highest.release}` };
}
