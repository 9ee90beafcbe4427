import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readPackaged } from '../../src/measure/dependencies/packaged.ts';
import { readZip } from '../../src/measure/zip.ts';

const library = zipSync({ 'a/A.class': strToU8('a') });
const jar = Buffer.from(zipSync({ 'BOOT-INF/lib/a.jar': library, 'BOOT-INF/classes/b': strToU8('b') }, { level: 0 }));

test('a jar that was cut short anywhere is refused, and not taken for the library inside it', () => {
  expect([...readZip(jar).keys()]).toEqual(['BOOT-INF/lib/a.jar', 'BOOT-INF/classes/b']);
  for (let length = 0; length < jar.length; length++) {
    expect(() => readZip(jar.subarray(0, length)), `${length} bytes`).toThrow();
  }
});

test('a WAR is known by its contents, also behind a launch script', () => {
  const war = zipSync({ 'WEB-INF/classes/a/A.class': strToU8('a') });
  const archives = [jar, war, Buffer.concat([Buffer.from('#!/bin/sh\n'), war])];
  expect(archives.map((archive) => readPackaged(archive)?.packaging)).toEqual(['jar', 'war', 'war']);
});
