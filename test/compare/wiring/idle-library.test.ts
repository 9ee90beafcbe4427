import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { declared, measured, scanned } from './data.ts';
import { readable } from './services.ts';

const NETTY = 'org.springframework.boot.autoconfigure.netty.NettyAutoConfiguration';

/** Boot 4 drops an auto-configuration that declared one bean, and the library's jar stays. */
function alarmsOnLosing(className) {
  const origin = {
    class: NETTY,
    jar: 'spring-boot-autoconfigure',
    owner: 'auto-configuration',
    autoConfiguration: NETTY,
  };
  const jars = (version) => [
    { name: 'netty-common', version: '4.1.128.Final' },
    { name: 'spring-boot', version },
    { name: 'spring-boot-autoconfigure', version },
  ];
  const outcomes = [{ condition: 'OnClassCondition', matched: true, jars: ['netty-common'] }];
  const base = measured({
    jars: jars('3.5.16'),
    beans: [scanned('app'), { ...declared('helper', className, origin), jar: 'spring-boot' }],
    conditions: [{ source: NETTY, context: '', matched: true, outcomes }],
    autoConfigurations: [NETTY],
  });
  const head = measured({ bootVersion: '4.0.0', jars: jars('4.0.0') });
  return readable(compareWiring(base, head)).alarms.map(({ level, subject }) => `${level} ${subject}`);
}

test.each([
  ['org.springframework.web.filter.OncePerRequestFilter', ['fail helper']],
  ['org.springframework.boot.LazyInitializationExcludeFilter', []],
])('an upgrade that drops a %s raises %j', (className, alarms) => {
  expect(alarmsOnLosing(className)).toEqual(alarms);
});
