import { describe, expect, it } from 'vitest';
import { dryBoot } from '../../src/measure/dry.ts';
import { launchOf } from '../../src/model/launch.ts';
import { java } from '../compare/wiring/services.ts';
import { buildService } from '../support/service.ts';
import { startListener } from './listener.ts';

const CLOUD = 'org.springframework.cloud';

function buildClient() {
  return buildService({
    boms: [`${CLOUD}:spring-cloud-dependencies:2025.0.0`],
    dependencies: [`${CLOUD}:spring-cloud-starter-config`, `${CLOUD}:spring-cloud-starter-openfeign`],
    files: java({
      'demo.Stock': `@${CLOUD}.openfeign.FeignClient(name = "stock", url = "\${STOCK_URL}") public interface Stock {}`,
      'demo.Shop': `@${CLOUD}.openfeign.EnableFeignClients @Service public class Shop { Shop(Stock stock) {} }`,
    }),
  });
}

describe('a dry boot with Spring Cloud', () => {
  it('builds the bootstrap context, refuses its config server, and stops in the service', async () => {
    const { port, contacts } = await startListener();
    const serviceArgs = ['--spring.cloud.bootstrap.enabled=true', `--spring.cloud.config.uri=http://127.0.0.1:${port}`];
    const { dry, wiring, failure } = await dryBoot(launchOf({ jar: await buildClient() }, { serviceArgs }));

    expect(failure).toBeUndefined();
    expect(contacts()).toBe(0);
    expect(dry?.refused).toMatchObject([{ port, by: expect.stringContaining('ConfigServicePropertySourceLocator') }]);
    expect(dry?.created).toContainEqual(expect.objectContaining({ context: 'bootstrap' }));
    expect(dry?.unsatisfied).toEqual([]);
    const shop = wiring?.beans.find(({ name }) => name === 'shop');
    expect(shop).toMatchObject({ context: '', created: false, dependencies: ['demo.Stock'] });
  });

  it.each([
    ['an import', ['--spring.config.import=configserver:http://127.0.0.1:PORT']],
    [
      'a bootstrap context',
      ['--spring.cloud.bootstrap.enabled=true', '--spring.cloud.config.uri=http://127.0.0.1:PORT'],
    ],
  ])('goes on without a config server that %s requires', async (_, args) => {
    const { port, contacts } = await startListener();
    const serviceArgs = [
      ...args.map((arg) => arg.replace('PORT', String(port))),
      '--spring.cloud.config.fail-fast=true',
    ];
    const { dry, failure, settings } = await dryBoot(launchOf({ jar: await buildClient() }, { serviceArgs }));

    expect(contacts()).toBe(0);
    expect(failure).toBeUndefined();
    expect(settings?.configServer).toBe('missing');
    expect(dry?.refused).toMatchObject([{ host: '127.0.0.1', port }]);
    expect(dry?.configuration).toMatchObject([{ fault: 'unresolved', name: 'STOCK_URL' }]);
  });
});
