import { describe, expect, it } from 'vitest';
import { measureService } from '../../src/gate/measure-service.ts';
import { bootOnce } from '../../src/measure/boot.ts';
import { requireTool } from '../support/tools.ts';
import { startListener } from './listener.ts';
import { BROKEN, dryShop, expectSafeAndComplete, shopLaunch } from './shop.ts';

const VERSIONS = ['1.5.22.RELEASE', '2.0.9.RELEASE', '2.1.18.RELEASE', '2.3.12.RELEASE', '2.7.18', '3.0.13', '4.0.10'];
const CONNECTIONS = [
  'asynchronous channel',
  'channel',
  'channel socket',
  'datagram',
  'datagram channel',
  'socket',
  'url',
];

describe('a dry boot on each version', () => {
  it.for(VERSIONS)('is safe and complete on Boot %s', async (boot) => {
    await expectSafeAndComplete(boot);
  });

  it('is safe and complete on Boot 4.2.0 and JDK 25', async (context) => {
    await expectSafeAndComplete('4.2.0', { java: requireTool('jdk25', context) });
  });
});

describe('the network guard', () => {
  it('refuses every way on JDK 25', async (context) => {
    const { javaArgs, contacts } = await startListener();
    const { measurement, traces } = await dryShop({ javaArgs, java: requireTool('jdk25', context) });
    expect(traces).toEqual([]);
    expect(contacts()).toBe(0);
    expect(measurement.dry?.refused).toHaveLength(3);
  });

  it('lets through an allowed address and an allowed name, and nothing else', async () => {
    const { javaArgs, port, contacts } = await startListener();
    const { measurement, traces } = await dryShop({ javaArgs, dryAllowedHosts: [`127.0.0.1:${port}`, 'config.test'] });
    expect(traces).toEqual([...CONNECTIONS, 'name'].sort());
    expect(contacts()).toBe(CONNECTIONS.length);
    expect(measurement.dry?.refused.map(({ action }) => action)).toEqual(['listen']);
  });

  it('judges nothing when the boot needs the connection, and names the way out', async () => {
    const { javaArgs, port, contacts } = await startListener();
    const { launch, traces } = await shopLaunch({ dry: true, javaArgs: [...javaArgs, '-Ddial.required=true'] });
    await expect(measureService(launch)).rejects.toThrow(
      new RegExp(`common.Dialler tried to connect to 127.0.0.1:${port}.*--dry-allow-host 127.0.0.1`),
    );
    expect(contacts()).toBe(0);
    expect(traces()).toEqual([]);
  });
});

describe('what the definitions cannot show', () => {
  it('asks for a secret that a condition needs', async () => {
    const { launch } = await shopLaunch({ dry: true, profiles: ['vault'] });
    await expect(measureService(launch)).rejects.toThrow(/needs the value of AUDIT_TOKEN.*--env AUDIT_TOKEN=/);
  });

  it('keeps silent about a bean that another may register, and about no other', async () => {
    const { measurement } = await dryShop({ profiles: ['signup', 'exporter', 'late'] });
    const possibleFor = (name: string) => measurement.dry?.unsatisfied.find(({ bean }) => bean === name)?.possible;
    expect(['latecomer', 'signup', 'exporter'].map(possibleFor)).toEqual([['registrar'], [], []]);
  });

  it('keeps silent about a type that a FactoryBean may supply, and does not create it', async () => {
    const { measurement, traces } = await dryShop({ profiles: ['signup', 'opaque'] });
    expect(measurement.dry?.unsatisfied.find(({ bean }) => bean === 'signup')?.possible).toEqual(['clients']);
    expect(traces).toEqual([]);
  });
});

describe('full boots of the same service', () => {
  it('starts with every point that the dry boot kept silent about, and leaves every trace', async () => {
    const { launch, traces } = await shopLaunch({ profiles: ['signup', 'opaque', 'late'] });
    expect((await bootOnce(launch)).failure).toBeUndefined();
    expect(traces()).toEqual(
      expect.arrayContaining(['bean', 'factory bean', 'parent bean', 'parent runner', 'rest of main', 'runner']),
    );
  });

  it.for(BROKEN)('does not start with %s', async (bean) => {
    const { launch } = await shopLaunch({ profiles: [bean] });
    expect((await bootOnce(launch)).failure).toMatchObject({ reason: 'exception', bean });
  });
});
