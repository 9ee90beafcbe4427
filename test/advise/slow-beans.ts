/** A service with a slow bean in each position, and a check of each printed way to move one. */
import { expect } from 'vitest';
import type { Advice } from '../../src/model/advice.ts';
import { waitOf } from '../../src/model/span.ts';
import { buildService } from '../support/service.ts';
import { booted } from './boot.ts';
import { editsOf } from './follow.ts';
import { javaFiles } from './java-files.ts';

export const NAP_MS = 700;
const NAP = `Thread.sleep(${NAP_MS});`;

const OWN = javaFiles('demo', {
  Catalogue: `import jakarta.annotation.PostConstruct;
    @Component public class Catalogue { @PostConstruct void fill() throws Exception { ${NAP} } }`,
  Rates: `public class Rates { public Rates() {} }`,
  Basics: '@Component public class Basics {}',
  Setup: `@Configuration public class Setup { @Bean public Rates rates(Basics basics) throws Exception { ${NAP} return new Rates(); } }`,
  Till: '@Component public class Till { Till(Catalogue catalogue) {} }',
  Wallet: '@Component public class Wallet { Wallet(Rates rates) {} }',
});

const STUCK_FILES = javaFiles('demo', {
  Alone: `@Component class Alone { Alone() throws Exception { ${NAP} } }`,
  Warm: `@Component class Warm implements CommandLineRunner { public void run(String... args) throws Exception { ${NAP} } }`,
});

const autoConfiguration = (name: string) => `@AutoConfiguration public class ${name}AutoConfiguration {
  public static class Client {}
  @Bean Client client${name}() throws Exception { Thread.sleep(300); return new Client(); }
}`;

const libraries = {
  'geo-1.0': {
    files: {
      ...javaFiles('geo', {
        MapsAutoConfiguration: autoConfiguration('Maps'),
        RoutesAutoConfiguration: autoConfiguration('Routes'),
      }),
      'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports':
        'geo.MapsAutoConfiguration\ngeo.RoutesAutoConfiguration\n',
    },
  },
  'pdf-1.0': { files: javaFiles('pdf', { Writer: 'public class Writer {}' }) },
};

const LAZY_USER = javaFiles('demo', {
  Planner: '@Component @Lazy class Planner { Planner(geo.RoutesAutoConfiguration.Client routes) {} }',
});

type Spec = Parameters<typeof buildService>[0];

export function buildSlowBeans(boot: string, more: Partial<Spec> = {}): Promise<string> {
  return buildService({ boot, ...more, files: { ...OWN, ...more.files } });
}

/** With beans that cannot be lazy, a slow runner, and libraries that are hardly used. */
export function buildWithEveryKind(): Promise<string> {
  return buildSlowBeans('3.5.16', { files: { ...STUCK_FILES, ...LAZY_USER }, libraries });
}

/** Follows the forms together, and expects that the startup thread no longer sleeps in those beans. */
export async function expectMoved(boot: string, ...followed: [Advice, string][]): Promise<void> {
  const files = { ...OWN };
  for (const [path, edit] of followed.flatMap(([advice, form]) => Object.entries(editsOf(advice, form)))) {
    files[path] = edit(files[path]);
  }
  const { boots, wiring } = await booted(await buildService({ boot, files }));
  for (const [{ subject }, form] of followed) {
    const spans = boots[0].spans.filter((span) => span.kind === 'bean' && span.name === subject);
    expect(wiring?.beans.find((bean) => bean.name === subject)?.created).toBe(form !== 'lazy');
    if (form === 'async') expect(waitOf(spans[0])).toBeLessThan(NAP_MS * 0.9);
    else expect(spans.map((span) => span.thread > 0)).toEqual(form === 'lazy' ? [] : [true]);
  }
}
