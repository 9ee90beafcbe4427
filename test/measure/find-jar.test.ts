import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startArguments } from '../../src/measure/archive.ts';
import { findJar, serviceName } from '../../src/measure/find-jar.ts';
import { writeArchive } from '../support/service/archive.ts';
import { scratch } from './scratch.ts';

const manifest = (text: string) => ({ 'META-INF/MANIFEST.MF': `Manifest-Version: 1.0\r\n${text}\r\n` });
const BOOT = manifest('Main-Class: org.springframework.boot.loader.JarLauncher\r\nStart-Class: demo.App');

async function project(jars: Record<string, Record<string, string>>): Promise<string> {
  const root = scratch('my próject (1) ');
  for (const [path, files] of Object.entries(jars)) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeArchive(join(root, path), files);
  }
  return root;
}

describe('findJar', () => {
  it('finds the one executable jar among the by-products of a build', async () => {
    const root = await project({
      'build/libs/shop-1.0.jar': BOOT,
      'build/libs/shop-1.0-plain.jar': BOOT,
      'build/libs/shop-1.0-sources.jar': BOOT,
      'target/shop-1.0.jar.original': BOOT,
      'target/client-1.0.jar': manifest(''),
    });
    expect(await findJar(undefined, root)).toBe(join(root, 'build/libs/shop-1.0.jar'));
    expect(await findJar('**/shop*', root)).toBe(join(root, 'build/libs/shop-1.0.jar'));
  });

  it('lists the candidates when several remain', async () => {
    const root = await project({ 'target/a.jar': BOOT, 'target/b.war': BOOT });
    await expect(findJar(undefined, root)).rejects.toThrow(/More than one.*a\.jar.*b\.war/s);
  });

  it('says why each match was passed over when none remains', async () => {
    const root = await project({ 'target/a.jar': manifest('') });
    await expect(findJar(undefined, root)).rejects.toThrow(/Build the service first.*a\.jar is not executable/s);
  });

  it('takes a path that looks like a glob as it is', async () => {
    const root = await project({ 'out [1]/(a).jar': BOOT });
    expect(await findJar('out [1]/(a).jar', root)).toBe(join(root, 'out [1]/(a).jar'));
  });
});

describe('startArguments', () => {
  it.each([
    [
      'refers to Boot on a folded Class-Path',
      manifest('Main-Class: demo.App\r\nClass-Path: lib/spring-b\r\n oot-3.5.0.jar'),
    ],
    ['was shaded', { ...manifest('Main-Class: demo.App'), 'org/springframework/boot/SpringApplication.class': '' }],
  ])('accepts a jar that %s', async (_, files) => {
    const jar = join(await project({ 'a.jar': files }), 'a.jar');
    expect(await startArguments(jar)).toEqual(['-jar', jar]);
  });

  it('refuses what is missing, not a jar, or not Spring Boot', async () => {
    const root = await project({ 'tool.jar': manifest('Main-Class: Tool') });
    await writeFile(join(root, 'page.jar'), '<html>Not found</html>');
    await expect(startArguments(join(root, 'gone.jar'))).rejects.toThrow(/does not exist. Build/);
    await expect(startArguments(join(root, 'page.jar'))).rejects.toThrow(/is not a jar/);
    await expect(startArguments(root)).rejects.toThrow(/is not a jar \(it is a directory/);
    await expect(startArguments(join(root, 'tool.jar'))).rejects.toThrow(/not a Spring Boot service/);
  });
});

describe('serviceName', () => {
  it.each([
    ['target/shop-1.4.0-SNAPSHOT.jar', 'shop'],
    ['shop-api-2024.10.1+build.7.war', 'shop-api'],
    ['oauth2-server-1.0.jar', 'oauth2-server'],
    ['shop-2-go-1.0.0.RELEASE.jar', 'shop-2-go'],
    ['shop-17-SNAPSHOT.jar', 'shop'],
    ['shop-a1b2c3d.jar', 'shop'],
    ['s3-facade.jar', 's3-facade'],
  ])('of %s is %s', (jar, name) => {
    expect(serviceName(jar)).toBe(name);
  });
});
