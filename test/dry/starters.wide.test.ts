import { expect, it } from 'vitest';
import { dryBoot } from '../../src/measure/dry.ts';
import { launchOf } from '../../src/model/launch.ts';
import { java } from '../compare/wiring/services.ts';
import { buildService } from '../support/service.ts';

const STARTERS = ['web', 'actuator', 'security', 'validation', 'data-jpa'].map((name) => `spring-boot-starter-${name}`);

it.for([
  ['3.5.16', 'jakarta'],
  ['2.1.18.RELEASE', 'javax'],
])('finds the missing beans among the factory beans of many starters, on Boot %s', async ([boot, namespace]) => {
  const jar = await buildService({
    boot,
    dependencies: [...STARTERS, 'com.h2database:h2'],
    files: java({
      'demo.Item': `@${namespace}.persistence.Entity public class Item { @${namespace}.persistence.Id Long id; }`,
      'demo.Items':
        'public interface Items extends org.springframework.data.jpa.repository.JpaRepository<Item, Long> {}',
      'demo.Basket': '@Component @org.springframework.web.context.annotation.RequestScope class Basket {}',
      'demo.Mailer': 'public interface Mailer {}',
      'demo.Development':
        '@Configuration @Profile("dev") class Development { @Bean Mailer mailer() { return new Mailer() {}; } }',
      'demo.Signup': `@Service class Signup { @${namespace}.annotation.Resource Mailer mailer; }`,
      'demo.Rates': '@Service class Rates { Rates(org.springframework.web.client.RestTemplate client) {} }',
      'demo.Stock': `@Service class Stock {
        Stock(Basket basket, Items items, ${namespace}.persistence.EntityManager entities, com.zaxxer.hikari.HikariDataSource pool,
          org.springframework.data.repository.CrudRepository<Item, Long> same, ${namespace}.servlet.ServletContext servlets,
          ${namespace}.servlet.http.HttpServletRequest request, org.springframework.core.env.Environment environment) {}
      }`,
    }),
  });
  const javaArgs = ['--add-opens=java.base/java.lang=ALL-UNNAMED'];
  const { dry, failure } = await dryBoot(launchOf({ jar }, { javaArgs }));

  expect(failure).toBeUndefined();
  expect(dry?.unsatisfied.filter(({ type }) => !type?.endsWith('.ServletContext'))).toMatchObject([
    { bean: 'rates', possible: [] },
    { bean: 'signup', possible: [], skipped: [{ source: 'demo.Development#mailer', profiles: ['dev'] }] },
  ]);
  expect(dry?.unsatisfied.find(({ bean }) => bean === 'stock')?.possible).not.toEqual([]);
});
