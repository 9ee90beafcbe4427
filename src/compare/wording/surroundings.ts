/** Words what surrounds the beans: Boot's version, the jars, the profiles, the contexts, and cycles. */
import { counted, joinedBy, say, words } from '../../model/text.ts';
import { jarChanges } from '../edits/jars.ts';
import { cascadeOf, tallyOf } from './bean-lists.ts';
import { describeDependency } from './dependencies.ts';
import type { Wording } from './phrases.ts';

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
  return {
    title: say`${counted(jars.length, 'jar')} changed: ${joinedBy('; ', rest > 0 ? [...shown, counted(rest, 'more edit')] : shown)}.`,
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

export const contextWords: Wording<'bean-added' | 'bean-removed'> = ({ kind, subject, lead }) => {
  if (kind === 'bean-added') return { title: say`The service now starts a ${subject} context.` };
  const title = say`The ${subject} context no longer starts.`;
  const why = say`Spring Cloud's bootstrap is switched off, so ${'bootstrap.yml'} is not read.`;
  const fix = say`Add ${'spring-cloud-starter-bootstrap'}, or move those settings to ${'spring.config.import'}.`;
  return lead.stakes?.includes('bootstrap') ? { title, why, fix } : { title };
};

export const cycleWords: Wording<'dependency-cycle'> = ({ subject, lead: { cycle } }) => {
  const shown = cycle.slice(0, MOST_IN_CYCLE);
  const names = [...shown.map(({ name }) => name), ...(cycle.length > MOST_IN_CYCLE ? ['…'] : []), subject];
  const { class: className = '', method = '' } = cycle[0]?.origin ?? {};
  return {
    title: say`${counted(cycle.length, 'bean')} now depend on each other in a cycle: ${names.join(' → ')}.`,
    fix: say`Move what they share into a bean of its own. One of them is injected before it is ready.`,
    evidence: { classes: shown.map(({ origin }) => origin.class), frame: { class: className, method } },
  };
};
