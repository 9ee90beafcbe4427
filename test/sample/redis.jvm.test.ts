import { expect, test } from 'vitest';
import { hotspotOf } from '../../src/advise/hotspot.ts';
import { sampleBoot } from '../../src/measure/profile.ts';
import { quickLaunch } from '../advise/boot.ts';
import { buildGoodSample } from '../support/sample.ts';
import { requireTool } from '../support/tools.ts';
import { startRedis } from './redis.ts';

test('the sample preloads every price into a real Redis, and sampling finds it waiting there', async (context) => {
  const redis = await startRedis(requireTool('redis-server', context));
  context.onTestFinished(redis.stop);
  const serviceArgs = ['--shop.price-store=redis', `--spring.data.redis.port=${redis.port}`];
  const profile = await sampleBoot(quickLaunch(await buildGoodSample(), serviceArgs));

  expect(await redis.command('dbsize')).toBe('10000');
  expect(await redis.command('get', 'price:2')).toBe('574');
  expect(hotspotOf(profile, ['bean:priceCache'])?.frame).toMatchObject({
    class: 'shop.RedisPriceStore',
    method: 'put',
  });
  const activities = profile.stacks.filter((stack) => stack.span === 'bean:priceCache').map((stack) => stack.activity);
  expect(activities).toContain('socket');
});
