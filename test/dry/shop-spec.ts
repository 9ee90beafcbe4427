import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { DEFAULT_BOOT } from '../support/service.ts';

const SOURCES = fileURLToPath(new URL('service', import.meta.url));

export function shopSpec(boot = DEFAULT_BOOT) {
  const paths = globSync('**', { cwd: SOURCES }).sort();
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(SOURCES, path), 'utf8')]));
  return { boot, dependencies: ['spring-boot-starter-web'], files, name: 'shop-1.0' };
}
