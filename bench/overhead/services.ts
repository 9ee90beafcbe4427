import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { compile, readArchive, writeArchive } from '../../test/support/service/archive.ts';
import { type Files, writeFiles } from '../../test/support/service/cache.ts';
import { buildService } from '../../test/support/service.ts';

/** Scanned components that do nothing but depend on each other, which is the worst case for the agent. */
export function generateService(beans: number): Promise<string> {
  const files: Files = {};
  const nameOf = (index: number): string => `demo.part${Math.floor(index / 100)}.Bean${index}`;
  for (let index = 0; index < beans; index++) {
    // Named after its bean, or Spring would search all beans by type, and that time would flatter the ratio.
    const parent = Math.floor((index - 1) / 2);
    const parameter = index === 0 ? '' : `${nameOf(parent)} bean${parent}`;
    files[`${nameOf(index).replaceAll('.', '/')}.java`] = `package demo.part${Math.floor(index / 100)};
      @org.springframework.stereotype.Component public class Bean${index} { public Bean${index}(${parameter}) {} }`;
  }
  return buildService({ files, name: `beans-${beans}` });
}

/** A copy of the executable jar with `Probe` among its libraries. */
export async function withProbe(jar: string, scratch: string): Promise<string> {
  const entries: Files = await readArchive(jar);
  const spring = Object.entries(entries).filter(([path]) => /\/spring-[^/]*\.jar$/.test(path));
  const libraries = join(scratch, `${basename(jar)}-lib`);
  await writeFiles(libraries, Object.fromEntries(spring.map(([path, bytes]) => [basename(path), bytes])));

  const files = {
    'bench/Probe.java': await readFile(new URL('Probe.java', import.meta.url), 'utf8'),
    'META-INF/spring.factories': 'org.springframework.boot.SpringApplicationRunListener=bench.Probe\n',
  };
  const probe = join(scratch, 'probe.jar');
  await writeArchive(probe, await compile(files, [join(libraries, '*')], 8, scratch));
  const copy = join(scratch, basename(jar));
  await writeArchive(copy, { ...entries, 'BOOT-INF/lib/probe.jar': await readFile(probe) });
  return copy;
}
