import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { compile, readArchive, writeArchive } from '../../test/support/service/archive.ts';
import { type Files, writeFiles } from '../../test/support/service/cache.ts';
import { buildService } from '../../test/support/service.ts';

/** Scanned components that do nothing but depend on each other, which is the worst case for the agent. */
export function generateService(beans: number, routes = 0): Promise<string> {
  const files: Files = {};
  const nameOf = (index: number): string => `demo.part${Math.floor(index / 100)}.Bean${index}`;
  for (let index = 0; index < beans; index++) {
    // Named after its bean, or Spring would search all beans by type, and that time would flatter the ratio.
    const parent = Math.floor((index - 1) / 2);
    const parameter = index === 0 ? '' : `${nameOf(parent)} bean${parent}`;
    files[`${nameOf(index).replaceAll('.', '/')}.java`] = `package demo.part${Math.floor(index / 100)};
      @org.springframework.stereotype.Component public class Bean${index} { public Bean${index}(${parameter}) {} }`;
  }
  if (routes === 0) return buildService({ files, name: `beans-${beans}` });
  const dependencies = ['spring-boot-starter-web', 'spring-boot-starter-security'];
  return buildService({ files: { ...files, ...securedRoutes(routes) }, dependencies, name: `routes-${routes}` });
}

/** Controllers of ten routes each, behind twenty rules of which most routes match only the last. */
function securedRoutes(routes: number): Files {
  const files: Files = {};
  for (let index = 0; index < routes / 10; index++) {
    const methods = Array.from(
      { length: 10 },
      (_, at) => `@GetMapping("/area${index}/item${at}/{id}") public String item${at}() { return "ok"; }`,
    );
    files[`demo/web/Area${index}.java`] = `package demo.web; import org.springframework.web.bind.annotation.*;
      @RestController public class Area${index} { ${methods.join('\n')} }`;
  }
  const rules = Array.from({ length: 19 }, (_, at) => `.requestMatchers("/area${at}/**").permitAll()`);
  files['demo/web/Access.java'] = `package demo.web; import org.springframework.context.annotation.*;
    @Configuration class Access { @Bean org.springframework.security.web.SecurityFilterChain chain(
      org.springframework.security.config.annotation.web.builders.HttpSecurity http) throws Exception {
      return http.authorizeHttpRequests(a -> a${rules.join('')}.anyRequest().authenticated()).build(); } }`;
  return files;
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
