import type { Advice } from '../../model/advice.ts';
import { sumOf } from '../../model/stats.ts';
import { duration, say } from '../../model/text.ts';
import { SLOW_MS } from '../costs.ts';
import { bootAtLeast } from '../java-source.ts';
import type { ServiceIndex } from '../service.ts';

const FACTORY = 'org.springframework.orm.jpa.AbstractEntityManagerFactoryBean';
const REPOSITORY = 'org.springframework.data.repository.Repository';
const BY_BOOT = /JpaRepositoriesAutoConfiguration$/;

/**
 * Boot's entity manager factory is the slowest bean of most JPA services, and a property moves it to the background.
 * It is a hint: the gain needs a spare processor, and ends when the first bean uses the factory.
 */
export function hintAtJpa(service: ServiceIndex): Advice[] {
  const factory = service.ofType(FACTORY).find((bean) => bean.origin.owner === 'auto-configuration');
  const repositories = service.ofType(REPOSITORY).filter((bean) => BY_BOOT.test(bean.origin.registeredBy ?? ''));
  const span = service.spans.find(({ kind, name }) => kind === 'bean' && name === factory?.name);
  if (!factory || !span || repositories.length === 0 || !bootAtLeast(service.wiring.bootVersion, 2, 1)) return [];

  const ms = service.costOf([factory]);
  const later = service.spans.filter(({ thread, start }) => thread === 0 && start >= span.start + span.total);
  const overlapMs = sumOf(later, ({ wall, queue }) => wall - queue) - service.costOf(repositories);
  const savesMs = Math.min(ms, overlapMs);
  if (!service.costs.isWorthSaving(savesMs, SLOW_MS)) return [];
  return [
    {
      id: `defer-bean:${factory.name}`,
      kind: 'defer-bean',
      subject: factory.name,
      savesMs,
      hint: true,
      title: say`Build ${factory.name} in the background`,
      details: [
        say`It takes ${duration(ms)}. Readiness still waits for it, but the other beans are created meanwhile if a processor is free.`,
        say`A bean that calls a repository or an ${'EntityManager'} while it is created would force it back.`,
      ],
      snippets: [
        {
          form: 'background',
          path: 'src/main/resources/application.properties',
          language: 'properties',
          code: 'spring.data.jpa.repositories.bootstrap-mode=deferred\n',
        },
      ],
    },
  ];
}
