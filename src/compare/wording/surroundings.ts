/** Words what surrounds the beans: Boot's version, the jars, the profiles, the contexts, and cycles. */
import { simpleName } from '../../model/java-names.ts';
import { counted, joinedBy, listOf, say, words } from '../../model/text.ts';
import { jarChanges, wentDown } from '../edits/jars.ts';
import { cascadeOf, tallyOf } from './bean-lists.ts';
import { describeDependency, entryToAdd } from './dependencies.ts';
import { oneOrMany, type Wording } from './phrases.ts';

const MOST_EDITS = 4;
const MOST_IN_CYCLE = 8;

export const upgradeWords: Wording<'upgrade'> = ({ subject }, { edits: { base, head }, beanGroups }) => {
  if (subject === 'spring-aot') {
    const title = say`Only ${words(head.aot ? 'this build' : 'the baseline')} runs with Spring AOT, so the beans were not compared.`;
    return { title, prominent: true };
  }
  const [before, after, folded] = [base.bootVersion, head.bootVersion, beanGroups.withUpgrade];
  return {
    title: say`Spring Boot went from ${before} to ${after}.${folded.length > 0 ? say` In the same change, ${tallyOf(folded)}.` : []}`,
    cascade: folded.length > 0 ? cascadeOf(folded) : undefined,
    evidence: { before, after, jars: ['spring-boot'] },
  };
};

export const jarWords: Wording<'jar'> = (_, { edits: { base, head, dependencies }, beanGroups }) => {
  const { added, removed, changed } = jarChanges(base, head);
  const jars = [...added, ...removed, ...changed.map(({ name }) => name)];
  const shown = dependencies.slice(0, MOST_EDITS).map(describeDependency);
  const rest = dependencies.length - shown.length;
  const down = changed.filter(wentDown);
  const lower = down.slice(0, MOST_EDITS).map(({ name, from, to }) => say`${name} from ${from} to ${to}`);
  const more = down.length > lower.length ? say`, and ${down.length - lower.length} more` : [];
  return {
    title: say`${counted(jars.length, 'jar')} changed: ${joinedBy('; ', rest > 0 ? [...shown, counted(rest, 'more edit')] : shown)}.${down.length > 0 ? say` Went down: ${joinedBy(', ', lower)}${more}.` : []}`,
    prominent: down.length > 0 || undefined,
    cascade: [
      ...added.map((name) => say`Added ${name}.`),
      ...removed.map((name) => say`Removed ${name}.`),
      ...changed.map(({ name, from, to }) => say`Changed ${name} from ${from} to ${to}.`),
      ...cascadeOf(beanGroups.withJars),
    ],
    evidence: { jars },
  };
};

export const profileWords: Wording<'profiles'> = (_, { edits }) => {
  const [before = '', after = ''] = edits.profiles ?? [];
  return {
    title: say`The active profiles changed from ${before} to ${after}.`,
    prominent: true,
    evidence: { before, after },
  };
};

export const contextWords: Wording<'bean-added' | 'bean-removed'> = ({ kind, subject, lead }, comparison) => {
  if (kind === 'bean-added') return { title: say`The service now starts a ${subject} context.` };
  const title = say`The ${subject} context no longer starts.`;
  const why = say`Spring Cloud's bootstrap is switched off, so ${'bootstrap.yml'} is not read.`;
  const fix = say`Add ${entryToAdd('spring-cloud-starter-bootstrap', comparison)}, or move those settings to ${'spring.config.import'}.`;
  return lead.stakes?.includes('bootstrap') ? { title, why, fix } : { title };
};

export const lookupWords: Wording<'lookup-broken'> = ({ subject, lead: { lookup, bean }, changes }, comparison) => {
  const places = [...new Set(changes.map((change) => `${simpleName(change.lookup.class)}#${change.lookup.method}`))];
  const { kind, successor } = comparison.fateOf(bean) ?? {};
  const now = (kind === 'replaced' ? successor : comparison.survivorOf(bean))?.name;
  const outcome = lookup.optional ? [] : say`, so that call throws ${'NoSuchBeanDefinitionException'}`;
  const { class: className, method, line } = lookup;
  return {
    title: say`${listOf(places)} still ${oneOrMany(places, 'looks', 'look')} up ${subject}, and no bean has that name any more${outcome}.`,
    headline: say`${simpleName(className)} looks up ${subject}, which is gone`,
    ...(now && {
      why: say`The bean is now called ${now}.`,
      fix: say`Look up ${now} there, or keep ${subject} as a second name of the bean.`,
    }),
    ...(!now && { fix: say`Remove that look-up, or bring the bean back.` }),
    evidence: {
      classes: [className, bean.origin.class],
      frame: { ...comparison.dialect.frameIn(className, method), line },
    },
  };
};

export const cycleWords: Wording<'dependency-cycle'> = ({ subject, lead: { cycle } }, { dialect }) => {
  const shown = cycle.slice(0, MOST_IN_CYCLE);
  const names = [...shown.map(({ name }) => name), ...(cycle.length > MOST_IN_CYCLE ? ['…'] : []), subject];
  const { class: className = '', method = '' } = cycle[0]?.origin ?? {};
  return {
    title: say`${counted(cycle.length, 'bean')} now depend on each other in a cycle: ${names.join(' → ')}.`,
    fix: say`Move what they share into a bean of its own. One of them is injected before it is ready.`,
    evidence: { classes: shown.map(({ origin }) => origin.class), frame: dialect.frameIn(className, method) },
  };
};
