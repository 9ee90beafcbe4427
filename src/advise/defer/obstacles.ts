/** What keeps a slow bean from being created later or on another thread. */
import { activeRole } from '../../model/bean-roles.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import type { Bean } from '../../model/wiring.ts';
import { isEditable, type ServiceIndex } from '../service.ts';
import { injectedType } from './snippets.ts';

export interface SlowBean {
  bean: Bean;
  ms: number;
  /** The beans into which the boot injected it. */
  dependents: Bean[];
  /** The init method that does the slow work. */
  initMethod?: string;
}

export type Obstacle =
  'needed-at-startup' | 'library-dependent' | 'never-used' | 'no-proxy' | 'proxy-unknown' | 'old-boot';

type Check = (slow: SlowBean, service: ServiceIndex) => boolean;

/** `@Lazy` at an injection point proxies the type that is declared there. An interface can always be proxied. */
function needsClassProxy({ bean, dependents }: SlowBean): boolean {
  return dependents.some((dependent) => injectedType(bean, dependent) === bean.class);
}

const APPLIES: Record<Obstacle, Check> = {
  'needed-at-startup': ({ bean }) => activeRole(bean) !== undefined,
  'library-dependent': ({ dependents }) => !dependents.every(isEditable),
  'never-used': ({ bean }, service) => service.usersOf(bean).length === 0,
  'no-proxy': (slow) => needsClassProxy(slow) && slow.bean.traits?.proxyable === false,
  'proxy-unknown': (slow) => needsClassProxy(slow) && slow.bean.traits?.proxyable === undefined,
  'old-boot': (_, service) => !bootAtLeast(service.wiring.bootVersion, 3, 4),
};

const OBSTACLES = {
  lazy: ['needed-at-startup', 'library-dependent', 'never-used', 'no-proxy', 'proxy-unknown'],
  background: ['needed-at-startup', 'library-dependent', 'old-boot', 'no-proxy', 'proxy-unknown'],
} satisfies Record<string, Obstacle[]>;

export function obstacleTo(form: keyof typeof OBSTACLES, slow: SlowBean, service: ServiceIndex): Obstacle | undefined {
  return OBSTACLES[form].find((obstacle) => APPLIES[obstacle](slow, service));
}

/**
 * Without a `bootstrapExecutor`, Spring creates a background bean on the main thread after all. From 3.5 Boot gives
 * that name to its `applicationTaskExecutor`, which it leaves out when the service has an `Executor` of its own.
 */
export function hasBootstrapExecutor(service: ServiceIndex): boolean {
  const aliased = bootAtLeast(service.wiring.bootVersion, 3, 5) ? ['applicationTaskExecutor'] : [];
  return service.beans.some(({ name }) => ['bootstrapExecutor', ...aliased].includes(name));
}
