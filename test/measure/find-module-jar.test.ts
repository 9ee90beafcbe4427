import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { findJar } from '../../src/measure/find-jar.ts';
import { scratch } from './scratch.ts';

test("a multi-module build's one executable jar is found, and the root's own comes first", async () => {
  const root = scratch();
  const jar = (name, manifest) => {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      zipSync({ 'META-INF/MANIFEST.MF': strToU8(manifest), 'BOOT-INF/lib/spring-boot-3.5.16.jar': zipSync({}) }),
    );
    return path;
  };
  const executable =
    'Main-Class: org.springframework.boot.loader.launch.JarLauncher\nStart-Class: demo.App\nSpring-Boot-Version: 3.5.16\n';
  jar('core/target/core.jar', 'Manifest-Version: 1.0\n');
  const admin = jar('admin/target/admin.jar', executable);
  expect(await findJar(undefined, root)).toBe(admin);
  jar('apps/shop/build/libs/shop.jar', executable);
  await expect(findJar(undefined, root)).rejects.toThrow('More than one');
  const own = jar('target/app.jar', executable);
  expect(await findJar(undefined, root)).toBe(own);
});

test('a project without a jar is told that its modules were searched too', async () => {
  const root = scratch();
  await expect(findJar(undefined, root)).rejects.toThrow(`build/libs/ in ${root} or its modules.`);
  await expect(findJar('out/*.jar', root)).rejects.toThrow(`matches out/*.jar in ${root}. Build`);
});
