/** Beans that are not plain singletons: lazy ones, scoped ones and the products of factories. */
import { expect } from 'vitest';
import { app, edited, java } from '../services.ts';
import { holding, matching } from './matchers.ts';

const cleaner = (annotation = '') =>
  `@Service ${annotation} public class Cleaner { @Scheduled(cron = "0 0 0 1 1 *") public void sweep() {} }`;
const warming = (name, annotation = '') =>
  `@Service ${annotation} public class ${name} { @jakarta.annotation.PostConstruct void load() {} }`;
const stores = (
  product,
) => `@Component("store") public class Stores implements org.springframework.beans.factory.FactoryBean<Store> {
    static class OnDisk implements Store { @Cacheable("items") public int find(int id) { return 1; } }
    static class InMemory implements Store { @Cacheable("items") public int find(int id) { return 1; } }
    public Store getObject() { return new ${product}(); }
    public Class<?> getObjectType() { return Store.class; }
  }`;

export const scoped = {
  files: {
    ...app('@SpringBootApplication @EnableCaching @EnableScheduling'),
    ...java({
      'demo.Scopes': `@Configuration class Scopes {
          @Bean static BeanFactoryPostProcessor refreshScope() {
            return factory -> factory.registerScope("refresh", new org.springframework.context.support.SimpleThreadScope());
          }
          static class Fixed implements Rates { public int rate() { return 1; } }
          @Bean @org.springframework.context.annotation.Scope(value = "refresh", proxyMode = ScopedProxyMode.INTERFACES)
          Rates rates() { return new Fixed(); }
          @Bean @Lazy Stores spareStore() { return new Stores(); }
        }`,
      'demo.Rates': 'public interface Rates { int rate(); }',
      'demo.Store': 'public interface Store { int find(int id); }',
      'demo.Stores': stores('OnDisk'),
      'demo.Till': '@Service class Till { Till(Rates rates, @Qualifier("store") Store store) { rates.rate(); } }',
      'demo.Cleaner': cleaner(),
      'demo.Preloader': warming('Preloader'),
      'demo.Catalogue': warming('Catalogue'),
      'demo.Search': '@Service class Search { Search(@Lazy Catalogue catalogue) {} }',
    }),
  },
};

export const instanceCases = [
  {
    name: 'a bean that worked by itself and is no longer created warns, and one that waits for its user does not',
    base: scoped,
    head: edited(
      scoped,
      java({
        'demo.Cleaner': cleaner('@Lazy'),
        'demo.Preloader': warming('Preloader', '@Lazy'),
        'demo.Catalogue': warming('Catalogue', '@Lazy'),
      }),
    ),
    fixed: edited(scoped, java({ 'demo.Catalogue': warming('Catalogue', '@Lazy') })),
    needsInstances: true,
    check({ alarms }) {
      expect(alarms.toSorted((a, b) => a.subject.localeCompare(b.subject))).toMatchObject([
        { level: 'warn', subject: 'cleaner', title: matching(/no longer created.*@Scheduled/), fix: holding('@Lazy') },
        { level: 'warn', subject: 'preloader', title: matching(/no longer created.*load/), fix: holding('@Lazy') },
      ]);
    },
  },
  {
    name: 'a factory of your own that makes another class is a note that names both',
    base: scoped,
    head: edited(scoped, java({ 'demo.Stores': stores('InMemory') })),
    needsInstances: true,
    check({ all }) {
      expect(all).toMatchObject([{ level: 'note', title: matching(/store changed from .*OnDisk to .*InMemory/) }]);
    },
  },
];
