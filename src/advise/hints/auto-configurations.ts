import type { Advice } from '../../model/advice.ts';
import { activeRole } from '../../model/bean-roles.ts';
import { isJavaName, simpleSourceName } from '../../model/java-names.ts';
import { groupBy } from '../../model/stats.ts';
import { counted, listOf, say } from '../../model/text.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Proposal } from '../proposal.ts';
import type { ServiceIndex } from '../service.ts';

const FLOOR_MS = 100;

/** Spring looks such beans up by type, or they work by being created. Either way no injection shows their use. */
const WORKS_UNINJECTED = new RegExp(
  `(${[
    'Listener|Initializer|Registrar|Exporter|Scheduler|Liquibase|MessageSource|Validator',
    'WebServerFactory|HandlerMapping|HandlerAdapter|HttpHandler|Resolver|Controller|Endpoint',
    'CacheManager|TransactionManager|MeterRegistry|Admin|Container|Server|RegistrationBean',
  ].join('|')})$`,
);

function worksUninjected(bean: Bean): boolean {
  return activeRole(bean) !== undefined || [bean.class, ...bean.types].some((type) => WORKS_UNINJECTED.test(type));
}

/** The auto-configuration and those that build on it, when none of their beans is of use to anything else. */
function unusedWith(service: ServiceIndex, groups: Map<string, Bean[]>, root: string): string[] {
  const together = new Set([root]);
  for (const name of together) {
    const beans = groups.get(name) ?? [];
    if (beans.some(worksUninjected)) return [];
    for (const user of beans.flatMap((bean) => service.usersOf(bean))) {
      if (!user.origin.autoConfiguration) return [];
      together.add(user.origin.autoConfiguration);
    }
  }
  return [...together];
}

function hintFor(service: ServiceIndex, names: string[], beans: Bean[], savesMs: number): Proposal {
  const [root = '', ...others] = names;
  const builtOnIt = say`Only ${listOf(others.map(simpleSourceName))} builds on it, and is as unused.`;
  // The property replaces any earlier value, so it repeats what is excluded already.
  const values = [...service.wiring.exclusions.filter(isJavaName), ...names];
  const edit = { type: 'property', key: 'spring.autoconfigure.exclude', values } as const;
  const advice: Advice = {
    id: `unused-auto-configuration:${root}`,
    kind: 'unused-auto-configuration',
    subject: root,
    savesMs,
    hint: true,
    title: say`Your code injects none of the beans of ${simpleSourceName(root)}`,
    details: [
      say`It brings ${counted(beans.length, 'bean')}: ${listOf(
        beans.map((bean) => bean.name),
        6,
      )}.`,
      ...(others.length > 0 ? [builtOnIt] : []),
      say`A boot cannot show look-ups or use after startup. If there is none, remove its starter or exclude it.`,
    ],
    snippets: [service.dialect.settingSnippet('exclude', edit)],
  };
  return { advice, fixes: [{ advice, edits: [edit], drops: beans.map((bean) => bean.name) }] };
}

/** Auto-configurations that cost time while none of their beans is injected. */
export function hintAtAutoConfigurations(service: ServiceIndex): Proposal[] {
  const configured = service.beans.filter((bean) => bean.origin.autoConfiguration);
  const groups = groupBy(configured, (bean) => bean.origin.autoConfiguration ?? '');
  const unused = [...groups.keys()].map((name) => unusedWith(service, groups, name));
  const reported = new Set<string>();
  const hints: Proposal[] = [];
  for (const names of unused.sort((a, b) => b.length - a.length)) {
    const beans = names.flatMap((name) => groups.get(name) ?? []);
    const savesMs = service.costOf(beans);
    if (reported.has(names[0] ?? '') || !names.every(isJavaName)) continue;
    if (!service.costs.isWorthSaving(savesMs, FLOOR_MS)) continue;
    for (const name of names) reported.add(name);
    hints.push(hintFor(service, names, beans, savesMs));
  }
  return hints;
}
