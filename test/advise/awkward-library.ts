/** A library whose beans are needed in every way that is easy to miss. */
import { beforeAll, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { compareWiring } from '../../src/compare/wiring/index.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { apiClasses } from '../sample/api-classes.ts';
import { buildService } from '../support/service.ts';
import { booted } from './boot.ts';
import { adviceOn, filesOf, textOf } from './follow.ts';
import { javaFiles } from './java-files.ts';

const LIBRARY = javaFiles('com.acme.kit', {
  ForLazyBean: '@Component public class ForLazyBean { @Autowired BehindLazyBean next; }',
  BehindLazyBean: '@Component @Lazy class BehindLazyBean {}',
  ForProvider: '@Component @Lazy public class ForProvider {}',
  Channel: 'public interface Channel {}',
  Mail: '@Component public class Mail implements Channel {}',
  Listens: '@Component class Listens { @EventListener void on(ContextRefreshedEvent event) {} }',
  Processes: '@Component public class Processes implements BeanPostProcessor {}',
  Holder:
    '@Component class Holder implements ApplicationContextAware { public void setApplicationContext(ApplicationContext c) {} }',
  Pools: `@Configuration class Pools {
    @Bean java.util.concurrent.Executor kitExecutor() { return Runnable::run; }
    @Bean Channel spare(ForSibling sibling) { return new Channel() {}; }
  }`,
  ForSibling: '@Component public class ForSibling {}',
  Outer: 'public class Outer { @Component public static class Nested {} }',
  Unused: '@Component public class Unused { @Autowired OnlyForUnused other; }',
  OnlyForUnused: '@Component public class OnlyForUnused {}',
  UnusedSetup:
    '@Configuration public class UnusedSetup { public static class Part {} @Bean Part part() { return new Part(); } }',
  Optional: '@Component @ConditionalOnProperty("kit.optional") public class Optional {}',
});

const NEEDED = 'BehindLazyBean ForLazyBean ForProvider ForSibling Holder Listens Mail Outer$Nested Pools Processes';

function build(boot: string, scanPath: string, own = {}, library = {}): Promise<string> {
  const files = javaFiles('com.acme.app', {
    App: `@SpringBootApplication(scanBasePackages = {${scanPath}}) public class App {
      public static void main(String[] args) { SpringApplication.run(App.class, args); }
    }`,
    Later: '@Component @Lazy class Later { Later(com.acme.kit.ForLazyBean bean) {} }',
    Eager: `@Component class Eager {
      @Autowired ObjectProvider<com.acme.kit.ForProvider> provider;
      @Autowired @Qualifier("mail") com.acme.kit.Channel channel;
      @Autowired com.acme.kit.Outer.Nested nested;
    }`,
  });
  const kit = { files: { ...LIBRARY, ...apiClasses('com.acme.kit', 1500), ...library } };
  return buildService({ boot, files: { ...files, ...own }, libraries: { 'kit-1.0': kit } });
}

/** The import form is tried on a scan path that also covers the service; the starter form on the library's own. */
export function provesAwkwardLibrary(boot: string, form: 'import' | 'starter'): void {
  const path = form === 'import' ? 'com.acme' : 'com.acme.kit';
  let before: Measurement;
  let advice: Advice;

  beforeAll(async () => {
    before = await booted(await build(boot, form === 'import' ? `"${path}"` : `"com.acme.app", "${path}"`));
    advice = adviceOn(advise(before), `replace-scan:${path}`);
  });

  test('the advice says what to change, and names the class that this boot had switched off', () => {
    expect(textOf(advice)).toContain(form === 'import' ? 'Replace com.acme with com.acme.app' : 'looks like your own');
    expect(textOf(advice)).toMatch(/Switched off in this boot.*Optional/);
    expect(advice.snippets[0].form).toBe(form);
  });

  test(`the ${form} form keeps exactly the needed classes, and the gate finds nothing lost`, async () => {
    const files = filesOf(advice, form);
    const jar = await build(boot, '"com.acme.app"', form === 'import' ? files : {}, form === 'starter' ? files : {});
    const after = await booted(jar);

    const kept = (after.wiring?.beans ?? []).flatMap(
      ({ origin }) => /^com\.acme\.kit\.(.*)/.exec(origin.class)?.[1] ?? [],
    );
    expect([...new Set(kept)].filter((name) => !name.endsWith('AutoConfiguration')).sort()).toEqual(NEEDED.split(' '));
    expect(compareWiring(before, after).filter((finding) => finding.level !== 'note')).toEqual([]);
    const examined = after.boots[0].spans.reduce((sum, span) => sum + (span.scan?.examined ?? 0), 0);
    expect(examined).toBeLessThan(20);
  });
}
