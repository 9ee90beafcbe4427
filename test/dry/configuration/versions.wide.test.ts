import { describe, expect, it } from 'vitest';
import { bootOnce } from '../../../src/measure/boot.ts';
import { billingJar, dryBilling, expectEveryFault, FAULTS, prodLaunch } from './billing.ts';

describe('the configuration in a dry boot', () => {
  it.each(['1.5.22.RELEASE', '2.0.9.RELEASE', '2.3.12.RELEASE', '2.7.18', '3.5.16', '4.0.10'])(
    'is checked on Boot %s',
    async (boot) => {
      await expectEveryFault(boot);
      expect((await dryBilling({}, boot)).dry.configuration).toEqual([]);
    },
  );
});

describe('a real boot', () => {
  it('starts with the sound configuration', async () => {
    expect((await bootOnce(prodLaunch(await billingJar()))).failure).toBeUndefined();
  });

  it.each(FAULTS)('is stopped by $name', async ({ edit }) => {
    expect((await bootOnce(prodLaunch(await billingJar(edit)))).failure?.reason).toBe('exception');
  });
});
