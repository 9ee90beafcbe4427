import { describe, expect, it } from 'vitest';
import { startListener } from './listener.ts';
import { dryShop, expectSafeAndComplete } from './shop.ts';

describe('a dry boot', () => {
  it('runs none of the service, needs no secret, and finds the points that stop it', async () => {
    await expectSafeAndComplete('3.5.16');
  });

  it('refuses every way onto the network, and says who tried', async () => {
    const { javaArgs, port, contacts } = await startListener();
    const { measurement, traces } = await dryShop({ javaArgs });
    expect(traces).toEqual([]);
    expect(contacts()).toBe(0);
    expect(measurement.failure).toBeUndefined();
    expect(measurement.dry?.refused).toEqual([
      { action: 'connect', host: '127.0.0.1', port, by: 'common.Dialler' },
      { action: 'connect', host: 'config.test', by: 'common.Dialler' },
      { action: 'listen', host: 'localhost', port: 0, by: 'common.Dialler' },
    ]);
  });
});
