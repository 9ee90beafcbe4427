import { fileURLToPath } from 'node:url';
import { measureService } from '../../../src/gate/measure-service.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { buildService } from '../../support/service.ts';
import { SHOPS } from './services.ts';

/** `otherMachine` is `base` under these flags. */
const OTHER_MACHINE = [
  '-XX:ActiveProcessorCount=7',
  '-Xmx700m',
  '-Duser.timezone=Asia/Tokyo',
  '-Dfile.encoding=ISO-8859-1',
  '-Duser.language=de',
];

export type ShopName = keyof typeof SHOPS | 'otherMachine';
export const SHOP_NAMES = [...Object.keys(SHOPS), 'otherMachine'] as ShopName[];

export function fixtureOf(name: ShopName): string {
  return fileURLToPath(new URL(`../../fixtures/state/${name}.json.gz`, import.meta.url));
}

export async function measureShop(name: ShopName, workingDirectory: string, runs = 2) {
  const jar = await buildService(SHOPS[name === 'otherMachine' ? 'base' : name]);
  const javaArgs = ['-XX:TieredStopAtLevel=1', ...(name === 'otherMachine' ? OTHER_MACHINE : [])];
  return measureService(launchOf({ jar }, { workingDirectory, javaArgs, serviceArgs: ['--server.port=0'] }), { runs });
}
