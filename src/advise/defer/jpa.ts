import type { Advice } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { duration, say } from '../../model/text.ts';
import { SLOW_MS } from '../costs.ts';
import type { Proposal, TriableFix } from '../proposal.ts';
import type { ServiceIndex } from '../service.ts';

const FACTORY = 'org.springframework.orm.jpa.AbstractEntityManagerFactoryBean';
const REPOSITORY = 'org.springframework.data.repository.Repository';
const EXECUTOR = 'org.springframework.core.task.AsyncTaskExecutor';
const BY_BOOT = /JpaRepositoriesAutoConfiguration$/;
const BOOTSTRAP_MODE = { type: 'property', key: 'spring.data.jpa.repositories.bootstrap-mode' } as const;

/** Boot takes the only executor, or else its own. With neither, the property does nothing, and from 4.1 Boot throws. */
function bootFindsAnExecutor(service: ServiceIndex): boolean {
  const executors = service.ofType(EXECUTOR);
  return executors.length === 1 || executors.some(({ name }) => name === 'applicationTaskExecutor');
}

/**
 * Boot's entity manager factory is the slowest bean of most JPA services, and a property moves it to the background.
 * No saving is predicted: it depends on an idle processor, and on two cores PetClinic gains nothing.
 */
export function hintAtJpa(service: ServiceIndex): Proposal[] {
  const factory = service.ofType(FACTORY).find((bean) => bean.origin.owner === 'auto-configuration');
  const hasRepositories = service.ofType(REPOSITORY).some((bean) => BY_BOOT.test(bean.origin.registeredBy ?? ''));
  if (!factory || !hasRepositories || !bootAtLeast(service.wiring.bootVersion, 2, 1)) return [];
  const ms = service.costOf([factory]);
  if (!service.costs.isWorthSaving(ms, SLOW_MS) || !bootFindsAnExecutor(service)) return [];

  const edit = { ...BOOTSTRAP_MODE, values: ['deferred'] };
  const advice: Advice = {
    id: `defer-bean:${factory.name}`,
    kind: 'defer-bean',
    subject: factory.name,
    savesMs: 0,
    hint: true,
    title: say`Build ${factory.name} in the background`,
    details: [
      say`It takes ${duration(ms)}, and readiness still waits for it. Other beans are created meanwhile only if a processor is idle, so on one or two cores this may save nothing.`,
      say`A bean that calls a repository or an ${'EntityManager'} while it is created would force it back, and can deadlock the startup.`,
    ],
    snippets: [service.dialect.settingSnippet('background', edit)],
  };
  return [{ advice, fixes: [{ advice, edits: [edit], drops: [] }, lazyRepositories(service, advice)] }];
}

/** It saves time on any machine but moves a check out of the startup, so it is only advised once a trial shows the gain. */
function lazyRepositories(service: ServiceIndex, deferred: Advice): TriableFix {
  const edit = { ...BOOTSTRAP_MODE, values: ['lazy'] };
  const advice: Advice = {
    ...deferred,
    title: say`Create the JPA repositories on first use`,
    details: [
      say`The first call of each repository is slower, and a wrong query fails then, not at startup. Keep ${service.dialect.setting(edit.key, 'default')} in your tests, so that they still check every query.`,
      say`${deferred.subject} is built in the background.`,
    ],
    snippets: [service.dialect.settingSnippet('lazy', edit)],
  };
  return { advice, edits: [edit], drops: [] };
}
