import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { dryBoot } from '../../src/measure/dry.ts';
import { type Launch, launchOf } from '../../src/model/launch.ts';
import { scratchDirectory } from '../cli/run.ts';
import { buildService, DEFAULT_BOOT } from '../support/service.ts';
import { shopSpec } from './shop-spec.ts';

const scratch = scratchDirectory('bootgate-dry-');

export const BROKEN = ['exporter', 'plugins', 'scheduler', 'signup', 'stock', 'warmUp'];

/** The launch, and a function that lists the traces which the service's code has left. */
export async function shopLaunch(settings: Partial<Launch> = {}, boot = DEFAULT_BOOT) {
  const workingDirectory = mkdtempSync(join(scratch, 'run-'));
  const opens = /^(1|2\.0)\./.test(boot) ? ['--add-opens=java.base/java.lang=ALL-UNNAMED'] : [];
  const javaArgs = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', ...opens, ...(settings.javaArgs ?? [])];
  const launch = launchOf({ jar: await buildService(shopSpec(boot)) }, { ...settings, javaArgs, workingDirectory });
  return { launch, traces: () => readdirSync(workingDirectory).sort() };
}

export async function dryShop(settings: Partial<Launch> = {}, boot = DEFAULT_BOOT) {
  const { launch, traces } = await shopLaunch(settings, boot);
  const log: string[] = [];
  const measurement = await dryBoot(launch, (line) => log.push(line));
  expect(log.filter((line) => line.includes('could not record'))).toEqual([]);
  return { measurement, traces: traces() };
}

/** All that a dry boot promises, on a production profile whose secrets are not set. */
export async function expectSafeAndComplete(boot: string, settings: Partial<Launch> = {}) {
  const { measurement, traces } = await dryShop({ profiles: ['prod', 'broken'], ...settings }, boot);
  const { dry, wiring, http, failure, missingHooks } = measurement;
  expect(failure).toBeUndefined();
  expect(traces).toEqual([]);
  expect(missingHooks).toEqual([]);
  expect(dry?.refused).toEqual([]);

  const certain = dry?.unsatisfied.filter(({ possible }) => possible.length === 0) ?? [];
  expect(certain.map(({ bean }) => bean).sort()).toEqual(BROKEN);
  expect(certain.find(({ bean }) => bean === 'signup')?.skipped).toEqual([
    { source: 'shop.Broken$DevMailer', profiles: ['dev'] },
  ]);
  expect(certain.find(({ bean }) => bean === 'scheduler')?.candidates.sort()).toEqual(['hourly', 'nightly']);

  const beanNamed = (name: string) => wiring?.beans.find((bean) => bean.name === name);
  expect(beanNamed('ledger')).toMatchObject({ context: 'parent', created: false });
  expect(beanNamed('gateway')).toMatchObject({ class: 'shop.Sound$Gateway', created: false });
  expect(beanNamed('consumer')?.dependencies).toEqual(
    expect.arrayContaining(['prices', 'json', 'xml', 'nightly', 'ledger', 'orders']),
  );
  expect(dry?.created.find(({ name }) => name === 'forced')?.for).toMatch(/^(pool|shop\.Sound)/);
  const own = wiring?.beans.filter((bean) => bean.created && bean.origin.class.startsWith('shop.'));
  expect(own?.map(({ name }) => name).sort()).toEqual(['forced', 'pool']);

  const routes = http?.routes?.filter(({ bean }) => bean === 'orders').map(({ method, path }) => `${method} ${path}`);
  expect(routes?.sort()).toEqual(['* /orders/export', 'GET /orders', 'GET /orders/{id}']);
  return measurement;
}
