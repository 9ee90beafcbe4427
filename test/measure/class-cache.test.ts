import { expect, it } from 'vitest';
import { classCacheOf } from '../../src/measure/class-cache.ts';

const given = { kind: 'aot', file: 'app.aot', exists: true, off: false };
const cacheFor = (facts, log = '') => classCacheOf({ classCache: { ...given, ...facts } }, log);

// As JDK 17 and 25 print them.
it.each([
  ['class-path', '[0.135s][error  ][aot] shared class paths mismatch (hint: enable -Xlog:class+path=info)'],
  ['jdk', '[0.004s][warning][cds] Cannot handle shared archive file version 0xb. Must be at least 0xd.'],
  ['unreadable', '[0.038s][warning][aot] The AOT cache has a bad magic number: 0x2816c238'],
  ['options', '[0.069s][error][aot] Mismatched values for property jdk.module.addopens: java.base/java.lang'],
  ['options', '[          ] The saved state of UseCompressedOops is different from runtime, CDS will be disabled.'],
  ['agent', '[0.077s][error][aot] Mismatched values for property jdk.module.addmods: java.instrument specified'],
  ['unknown', '[0.089s][warning][cds,dynamic] Unable to use shared archive. The top archive failed to load: a.jsa'],
  ['unknown', 'INFO Reading class path resource [application.yml]'],
])('takes the cause %s from: %s', (rejected, log) => {
  expect(cacheFor({ mapped: false }, log).rejected).toBe(rejected);
});

it('goes by the log where the system does not tell what the JVM mapped', () => {
  expect(cacheFor({}).rejected).toBeUndefined();
  expect(cacheFor({}, '[0.079s][error][aot] Unable to map shared spaces').rejected).toBe('unknown');
});

it('tells a missing cache from one that is switched off', () => {
  expect(cacheFor({ exists: false, mapped: false }).rejected).toBe('missing');
  expect(cacheFor({ off: true, mapped: false })).toBeNull();
});
