import type { Advice } from '../../model/advice.ts';
import type { Profile } from '../../model/profile.ts';
import { spanKey } from '../../model/span.ts';
import { say } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { SLOW_MS } from '../costs.ts';
import { describeHotspot, hotspotOf } from '../hotspot.ts';
import { isJavaName } from '../java-source.ts';
import type { ServiceIndex } from '../service.ts';
import { optionsFor } from './options.ts';

/** Repositories, mappers and Boot's own beans have no declaration that the team could edit. */
function isDeclared({ origin }: Bean): boolean {
  return origin.owner !== 'auto-configuration' && ['method', 'scanned', 'imported'].includes(origin.how);
}

function isPrintable(bean: Bean): boolean {
  const { origin, traits } = bean;
  return [bean.class, origin.class, origin.method ?? [], traits?.initMethods ?? []].flat().every(isJavaName);
}

function slowInitMethod(service: ServiceIndex, bean: Bean, key: string, sampled: string[]): string | undefined {
  const stages = service.spans.find((span) => spanKey(span) === key)?.stages;
  if (!stages || stages.initialise < stages.construct + stages.inject) return undefined;
  const methods = bean.traits?.initMethods ?? [];
  return methods.find((method) => sampled.includes(method)) ?? methods[0];
}

function adviceFor(service: ServiceIndex, bean: Bean, profile: Profile | undefined): Advice[] {
  const ms = service.costOf([bean]);
  if (!service.costs.isWorthSaving(ms, SLOW_MS)) return [];
  const key = spanKey({ ...bean, kind: 'bean' });
  const hotspot = profile && hotspotOf(profile, [key]);
  const dependents = service.usersOf(bean).filter((user) => user.dependencies.includes(bean.name));
  if (![bean, ...dependents.filter(isDeclared)].every(isPrintable)) return [];

  const initMethod = slowInitMethod(service, bean, key, hotspot?.methods ?? []);
  const options = optionsFor(service, { bean, ms, dependents, initMethod });
  const isStuck = options.every((option) => option.snippets.length === 0);
  return [
    {
      id: `defer-bean:${bean.name}`,
      kind: 'defer-bean',
      subject: bean.name,
      savesMs: isStuck ? ms : Math.max(...options.map((option) => option.savesMs)),
      hint: isStuck,
      title: isStuck
        ? say`Make ${bean.name} faster: it cannot simply be moved off the startup path`
        : say`Move ${bean.name} off the startup path`,
      details: [...(hotspot ? [say`It ${describeHotspot(hotspot)}.`] : []), ...options.map((option) => option.text)],
      snippets: options.flatMap((option) => option.snippets),
    },
  ];
}

/** One piece of advice for each slow bean that the service or one of its libraries declares. */
export function adviseOnSlowBeans(service: ServiceIndex, profile: Profile | undefined): Advice[] {
  return service.beans.filter(isDeclared).flatMap((bean) => adviceFor(service, bean, profile));
}
