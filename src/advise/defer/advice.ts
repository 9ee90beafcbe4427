import type { Advice } from '../../model/advice.ts';
import { isJavaName } from '../../model/java-names.ts';
import type { Profile } from '../../model/profile.ts';
import { spanKey } from '../../model/span.ts';
import { say } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import { SLOW_MS } from '../costs.ts';
import { describeHotspot, hotspotOf } from '../hotspot.ts';
import type { Proposal, TriableFix } from '../proposal.ts';
import { isEditable, type ServiceIndex } from '../service.ts';
import { optionsFor } from './options.ts';

/** Repositories, mappers and Boot's own beans have no declaration that the team could edit. */
function isDeclared(bean: Bean): boolean {
  const { origin } = bean;
  return (
    (origin.owner !== 'auto-configuration' || isEditable(bean)) &&
    ['method', 'scanned', 'imported'].includes(origin.how)
  );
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

function proposalFor(service: ServiceIndex, bean: Bean, profile: Profile | undefined): Proposal[] {
  const ms = service.costOf([bean]);
  if (!service.costs.isWorthSaving(ms, SLOW_MS)) return [];
  const key = spanKey({ ...bean, kind: 'bean' });
  const hotspot = profile && hotspotOf(profile, [key]);
  const dependents = service.usersOf(bean).filter((user) => user.dependencies.includes(bean.name));
  if (![bean, ...dependents.filter(isDeclared)].every(isPrintable)) return [];

  const initMethod = slowInitMethod(service, bean, key, hotspot?.methods ?? []);
  const options = optionsFor(service, { bean, ms, dependents, initMethod });
  const isStuck = options.every((option) => option.savesMs === 0);
  const doing = hotspot ? [say`It ${describeHotspot(hotspot)}.`] : [];
  const advice: Advice = {
    id: `defer-bean:${bean.name}`,
    kind: 'defer-bean',
    subject: bean.name,
    savesMs: isStuck ? ms : Math.max(...options.map((option) => option.savesMs)),
    hint: isStuck,
    title: isStuck
      ? say`Make ${bean.name} faster: it cannot simply be moved off the startup path`
      : say`Move ${bean.name} off the startup path`,
    details: [...doing, ...options.map((option) => option.text)],
    snippets: options.flatMap((option) => option.snippets),
  };
  const fixes = options.flatMap(({ text, savesMs, snippets, trial }): TriableFix[] => {
    if (!trial) return [];
    const { title, edits } = trial;
    return [{ advice: { ...advice, title, savesMs, details: [...doing, text], snippets }, edits, drops: [] }];
  });
  return [{ advice, fixes }];
}

/** One piece of advice for each slow bean that the service or one of its libraries declares. */
export function adviseOnSlowBeans(service: ServiceIndex, profile: Profile | undefined): Proposal[] {
  return service.beans.filter(isDeclared).flatMap((bean) => proposalFor(service, bean, profile));
}
