/** The services that `tune` is measured on, and how much faster it has to make each. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Advice } from '../../src/model/advice.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import { ServiceJar } from '../../src/tune/jar/service-jar.ts';
import { startRedis } from '../../test/sample/redis.ts';
import { buildSample } from '../../test/support/sample.ts';
import { findTool } from '../../test/support/tools.ts';
import { withCodeChanges } from '../../test/tune/instructions.ts';

const PROPERTIES = 'application.properties';

export interface Subject {
  launch: Launch;
  /** The jar with the printed code changes. Nothing when they need source that the benchmark does not have. */
  rebuild: (advice: Advice[]) => Promise<ServiceJar | undefined>;
  close?: () => Promise<void>;
}

export interface Target {
  name: string;
  speedUp: number;
  open: () => Promise<Subject>;
}

function jdk(version: number): string {
  const home = findTool(`jdk${version}`);
  if (!home) throw new Error(`JDK ${version} is not installed. Install it, or set JAVA_HOME_${version}.`);
  return home;
}

async function withPrintedProperties(path: string, advice: Advice[]): Promise<ServiceJar | undefined> {
  const needsSource = ({ kind, snippets }: Advice): boolean =>
    kind !== 'launch' && kind !== 'unused-auto-configuration' && snippets[0]?.language !== 'properties';
  if (advice.some(needsSource)) return undefined;
  const jar = await ServiceJar.read(path);
  const before = Buffer.from(jar.ownFile(PROPERTIES) ?? []).toString('latin1');
  const { [PROPERTIES]: text = before } = withCodeChanges({ [PROPERTIES]: before }, advice);
  return jar.withOwnFile(PROPERTIES, Buffer.from(text, 'latin1'));
}

function givenJar(name: string, speedUp: number, version: number, path: string, serviceArgs: string[]): Target {
  const jar = resolve(path);
  const open = async (): Promise<Subject> => ({
    launch: launchOf(
      { jar },
      { name, java: jdk(version), serviceArgs: ['--server.port=0', '--server.address=127.0.0.1', ...serviceArgs] },
    ),
    rebuild: (advice) => withPrintedProperties(jar, advice),
  });
  return { name, speedUp, open };
}

async function rebuildSample(advice: Advice[]): Promise<ServiceJar> {
  const cwd = new URL('../../test/sample/shop/', import.meta.url);
  const sources = globSync('**/*.java', { cwd }).map((path) => [path, readFileSync(new URL(path, cwd), 'utf8')]);
  const { [PROPERTIES]: added = '', ...files } = withCodeChanges(Object.fromEntries(sources), advice);
  const jar = await buildSample({ large: true, files: { ...files, [PROPERTIES]: (source) => source + added } });
  return ServiceJar.read(jar);
}

async function openLargeSample(): Promise<Subject> {
  const jar = await buildSample({ large: true });
  const java = jdk(17);
  const redis = await startRedis();
  const serviceArgs = [`--spring.data.redis.port=${redis.port}`];
  const beforeBoot = `redis-cli -h 127.0.0.1 -p ${redis.port} flushall`;
  return {
    launch: launchOf({ jar }, { name: 'large-sample', java, serviceArgs, beforeBoot }),
    rebuild: rebuildSample,
    close: redis.stop,
  };
}

/** Each argument is `petclinic=<jar>` or `multi-module=<jar>`. */
export function targetsFor(jars: string[], serviceArgs: string[]): Target[] {
  const given = jars.flatMap((argument) => {
    const [name, path = ''] = argument.split(/=(.*)/s);
    if (name === 'multi-module' && path) {
      return [givenJar(name, 1.8, 17, path, serviceArgs), givenJar('multi-module-25', 1.8, 25, path, serviceArgs)];
    }
    if (name !== 'petclinic' || !path) throw new Error(`Give ${argument} as petclinic=<jar> or multi-module=<jar>.`);
    return [givenJar('petclinic-17', 2, 17, path, serviceArgs), givenJar('petclinic-25', 3, 25, path, serviceArgs)];
  });
  return [...given, { name: 'large-sample', speedUp: 5, open: openLargeSample }];
}
