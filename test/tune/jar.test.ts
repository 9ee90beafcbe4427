import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readZip } from '../../src/measure/zip.ts';
import { applyEdits } from '../../src/tune/jar/apply-edits.ts';
import type { Compiler } from '../../src/tune/jar/compiler.ts';
import { ServiceJar } from '../../src/tune/jar/service-jar.ts';
import { writeZip } from '../../src/tune/jar/zip.ts';
import { scratchDirectory } from '../cli/run.ts';

const directory = scratchDirectory();
const zipOf = (files: Record<string, string>) =>
  writeZip(new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const textOf = (bytes: Uint8Array | undefined) => Buffer.from(bytes ?? []).toString();
const FAT = { 'META-INF/MANIFEST.MF': 'Main-Class: a.Launcher\r\nStart-Class: shop.App\r\n', 'BOOT-INF/classes/x': '' };

async function jarOf(bytes: Uint8Array): Promise<ServiceJar> {
  await writeFile(join(directory, 'in.jar'), bytes);
  return ServiceJar.read(join(directory, 'in.jar'));
}

test('a jar behind a launch script is read', async () => {
  expect((await jarOf(Buffer.concat([Buffer.from('#!/bin/sh\nexit 0\n'), zipOf(FAT)]))).mainClass).toBe('shop.App');
});

test('a damaged jar behind a launch script is refused with the reason', async () => {
  await expect(jarOf(Buffer.from('#!/bin/sh\nexit 0\n'))).rejects.toThrow(/in\.jar is not a jar/);
});

test('the copy of an extracted jar still finds its libraries, in their order', async () => {
  const manifest =
    'Manifest-Version: 1.0\r\nClass-Path: lib/z.jar lib/spring-bo\r\n ot-3.5.0.jar\r\nMain-Class: shop.App\r\n\r\n';
  await (await jarOf(zipOf({ 'META-INF/MANIFEST.MF': manifest }))).write(join(directory, 'copy.jar'));
  const written = textOf(readZip(await readFile(join(directory, 'copy.jar'))).get('META-INF/MANIFEST.MF'));
  expect(written.replaceAll('\r\n ', '')).toMatch(
    /^Class-Path: file:\S+\/lib\/z\.jar file:\S+\/lib\/spring-boot-3\.5\.0\.jar\r$/m,
  );
  expect((await ServiceJar.read(join(directory, 'copy.jar'))).outsideJars[0]).toBe(join(directory, 'lib', 'z.jar'));
});

test.each([
  ['no file', undefined, '\nkey=a,b\n'],
  ['no line end', 'name=café', 'name=café\nkey=a,b\n'],
  ['a line that continues', 'list=x,\\', 'list=x,\\\n\nkey=a,b\n'],
  ['a second document', 'key=old\r\n#---\r\nprod=1\r\n', 'key=old\r\n\nkey=a,b\n#---\r\nprod=1\r\n'],
])('a property is added to the first document of a file with %s', async (_, before, after) => {
  const jar = await jarOf(zipOf({ ...FAT, ...(before && { 'BOOT-INF/classes/application.properties': before }) }));
  const edits = ['a', 'b'].map((value) => ({ type: 'property' as const, key: 'key', values: [value] }));
  expect(textOf((await applyEdits(jar, edits, {} as Compiler)).ownFile('application.properties'))).toBe(after);
});

test('an edit to a class that the jar lacks is untried', async () => {
  const edit = { type: 'lazy-bean' as const, at: { className: 'shop.Gone' } };
  await expect(applyEdits(await jarOf(zipOf(FAT)), [edit], {} as Compiler)).rejects.toMatchObject({
    outcome: 'untried',
  });
});
