import { describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { buildSample } from '../support/sample.ts';
import { buildService } from '../support/service.ts';
import { provesAwkwardLibrary } from './awkward-library.ts';
import { booted } from './boot.ts';
import { adviceOn, filesOf, textOf } from './follow.ts';
import { javaFiles } from './java-files.ts';
import { buildSlowBeans, expectMoved } from './slow-beans.ts';

describe('on Boot 2.3, with spring.factories', () => provesAwkwardLibrary('2.3.12.RELEASE', 'starter'));
describe('on Boot 4, with AutoConfiguration.imports', () => provesAwkwardLibrary('4.0.10', 'starter'));

test('on Boot 3.4 the background form brings the executor that Boot does not supply', async () => {
  const boot = '3.4.13';
  const advice = advise(await booted(await buildSlowBeans(boot)));
  await expectMoved(boot, [adviceOn(advice, 'defer-bean:rates'), 'background']);
});

test("on Boot 4 the sample's cache manager is kept too", async () => {
  const advice = advise(await booted(await buildSample({ boot: '4.0.10' })));
  expect(textOf(adviceOn(advice, 'replace-scan:acme.cache'))).toMatch(/cacheManager makes \w+ back off/);
});

test("Boot's entity manager factory leaves the startup thread when the hint is followed", async () => {
  const dependencies = ['spring-boot-starter-data-jpa', 'com.h2database:h2'];
  const files = javaFiles('demo', {
    Pet: '@jakarta.persistence.Entity public class Pet { @jakarta.persistence.Id long id; }',
    Pets: 'interface Pets extends org.springframework.data.repository.CrudRepository<Pet, Long> {}',
    // The sleeps make the factory and the work after it slow enough for advice on any machine.
    Slow: `@Configuration class Slow {
      public static class Naming extends org.hibernate.boot.model.naming.ImplicitNamingStrategyJpaCompliantImpl {
        public Naming() throws Exception { Thread.sleep(700); }
      }
      @Bean String later() throws Exception { Thread.sleep(700); return ""; }
    }`,
  });
  const serviceArgs = ['--spring.jpa.hibernate.naming.implicit-strategy=demo.Slow$Naming'];
  const before = await booted(await buildService({ dependencies, files }), serviceArgs);
  const hint = adviceOn(advise(before), 'defer-bean:entityManagerFactory');
  const followed = { ...files, ...filesOf(hint, 'background') };
  const after = await booted(await buildService({ dependencies, files: followed }), serviceArgs);

  const [was, is] = [before, after].map(
    ({ boots }) => boots[0].spans.find((span) => span.name === 'entityManagerFactory')?.classes ?? Number.NaN,
  );
  expect(is).toBeLessThan(was / 4);
});
