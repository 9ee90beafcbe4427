import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { expect } from 'vitest';
import { bootOnce } from '../../src/measure/boot.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { spanKey } from '../../src/model/span.ts';
import { buildService } from '../support/service.ts';

export const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

export const REFRESH_STEPS = [
  'prepareRefresh',
  'obtainFreshBeanFactory',
  'prepareBeanFactory',
  'postProcessBeanFactory',
  'invokeBeanFactoryPostProcessors',
  'registerBeanPostProcessors',
  'initMessageSource',
  'initApplicationEventMulticaster',
  'onRefresh',
  'registerListeners',
  'finishBeanFactoryInitialization',
  'finishRefresh',
];

/** A service without a web server that behaves as its `SCENARIO` variable says. */
export async function buildScenarios(files = {}): Promise<string> {
  const source = (name: string) => readFile(new URL(`service/${name}`, import.meta.url), 'utf8');
  return buildService({
    files: {
      'demo/App.java': await source('App.java'),
      'demo/Acts.java': await source('Acts.java'),
      ...files,
    },
  });
}

export function quickly(target: string | Launch['target'], settings: Partial<Launch> = {}): Launch {
  const javaArgs = [...QUICK_JVM, ...(settings.javaArgs ?? [])];
  return launchOf(typeof target === 'string' ? { jar: target } : target, { ...settings, javaArgs });
}

export async function scenario(name: string, settings: Partial<Launch> = {}): Promise<Launch> {
  return quickly(await buildScenarios(), { ...settings, env: { SCENARIO: name, ...settings.env } });
}

/** Boots a service that must start, with every hook attached and no fault in the agent. */
export async function bootHealthy(launch: Launch, options = {}): Promise<Measurement> {
  const lines: string[] = [];
  const measurement = await bootOnce(launch, { ...options, progress: (line) => lines.push(line) });
  expect(measurement.failure).toBeUndefined();
  expect(measurement.missingHooks).toEqual([]);
  expect(lines.filter((line) => line.includes('could not record'))).toEqual([]);
  return measurement;
}

/** A loaded machine may use up a short timeout before the service gets to its hang, so longer ones follow. */
export async function bootUntilStuck(launch: Launch): Promise<Measurement> {
  for (const timeoutSeconds of [5, 20, 60, 180]) {
    const measurement = await bootOnce({ ...launch, timeoutSeconds });
    if (measurement.failure?.sensitive?.stack.includes('Acts.hang')) return measurement;
  }
  throw new Error('No boot showed the hang in its stack.');
}

export function keysOf(measurement: Measurement): string[] {
  return measurement.boots.flatMap((boot) => boot.spans.map(spanKey));
}

export function spanOf(measurement: Measurement, key: string) {
  const span = measurement.boots[0].spans.find((each) => spanKey(each) === key);
  if (!span) throw new Error(`There is no span ${key}.`);
  return span;
}

export function beanOf(measurement: Measurement, name: string, context = '') {
  return measurement.wiring?.beans.find((bean) => bean.name === name && bean.context === context);
}

/** The process ids that the service wrote to this file, once it has. */
export async function pidsIn(file: string): Promise<number[]> {
  for (;;) {
    const text = await readFile(file, 'utf8').catch(() => '');
    if (text.endsWith('\n')) return text.trim().split(/\s+/).map(Number);
    await sleep(50);
  }
}

export async function stillRunning(pids: number[]): Promise<string[]> {
  const { stdout } = await execa('ps', ['-o', 'state=,pid=', '-p', pids.join(',')], { reject: false });
  return stdout.split('\n').filter((line) => line && !line.startsWith('Z'));
}
