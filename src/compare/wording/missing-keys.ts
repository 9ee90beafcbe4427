/** Words the keys and variables that a deploy needs and the files do not supply. */
import type { ConfigProblem } from '../../model/dry.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import type { MissingKey } from '../settings/missing.ts';
import { readerOf } from './configuration.ts';
import { fileText, placeText } from './files.ts';
import { listed, oneOrMany, type Wording } from './phrases.ts';
import { placeIn } from './places.ts';

const placeholder = (key: string): string => `\${${key}}`;

function acceptAdvice(keys: string[]): Text {
  return say`If production supplies ${oneOrMany(keys, 'it', 'them')}, as a variable or from a config server, add this finding's id to ${'accept'} in the policy.`;
}

/** "the bean `invoices` reads it in `@Value`" */
function useOf(problem: ConfigProblem): Text {
  const { fault, annotation, via, file, line } = problem;
  const reader = readerOf(problem);
  if (via) return say`${reader} reads it through ${via}${file ? say` in ${placeIn({ file, line })}` : []}`;
  if (!annotation) return say`${reader} requires it`;
  return say`${reader} ${words(fault === 'invalid' ? 'requires it with' : 'reads it in')} ${`@${annotation}`}`;
}

function usesOf({ problems, holders }: MissingKey, { settings }: Comparison): Text[] {
  return problems.length > 0
    ? problems.map(useOf)
    : holders.map((holder) => say`${holder.key} in ${placeText(settings.head, holder)} names it`);
}

function whatBecameOf({ before, twin, movedTo }: MissingKey, keys: string[], { settings }: Comparison): Text {
  const them = oneOrMany(keys, 'it', 'them');
  if (twin) return say`${placeText(settings.head, twin)} sets ${twin.key} instead`;
  if (!before) return say`No file of this profile sets ${them}`;
  const was = fileText(settings.base.fileAt(before));
  return movedTo
    ? say`${was} supplied ${them}, and the new ${fileText(movedTo)} is not loaded`
    : say`${was} no longer supplies ${them}`;
}

function fixFor({ subject, before, twin, movedTo }: MissingKey, keys: string[], { settings }: Comparison): Text {
  if (twin) {
    const how =
      twin.key.split('.').length === subject.split('.').length ? [] : words(' Check its dots, or its indentation.');
    return say`Rename ${twin.key} to ${subject}${before ? [] : say`, or correct the name where it is read`}.${how}`;
  }
  const them = oneOrMany(keys, 'it', 'them');
  const was = before && settings.base.fileAt(before);
  if (was && movedTo && !settings.head.sameFile(was)) return say`Rename ${movedTo.name} back to ${was.name}.`;
  return say`${before ? say`Put ${them} back` : say`Set ${them} for this profile, or correct the name`}. ${acceptAdvice(keys)}`;
}

export const missingKeyWords: Wording<'setting-missing'> = ({ lead, changes, subjects: keys }, comparison) => {
  const [first = [], ...others] = changes.flatMap((change) => {
    return usesOf(change, comparison).map((use) => say`${change.subject}: ${use}.`);
  });
  const lacks = (shown: Text): Text => say`${shown} ${oneOrMany(keys, 'is', 'are')} not set`;
  const [use = []] = usesOf(lead, comparison);
  const classes = [...new Set(changes.flatMap(({ problems }) => problems.flatMap((problem) => problem.class ?? [])))];
  return {
    title: say`The service will not start: ${lacks(listed(keys))}${keys.length === 1 ? say`, and ${use}` : []}.`,
    headline: say`it will not start: ${lacks(listOf(keys, 1))}`,
    why: say`${whatBecameOf(lead, keys, comparison)}.${keys.length > 1 ? say` ${first}` : []}`,
    fix: fixFor(lead, keys, comparison),
    cascade: others.length > 0 ? others : undefined,
    evidence: { before: lead.before?.key, classes },
  };
};

export const placeholderWords: Wording<'placeholder-unresolved'> = ({ lead, subject }, comparison) => {
  const keys = lead.holders.map(({ key }) => key);
  const where = lead.holders[0] ? say` in ${placeText(comparison.settings.head, lead.holders[0])}` : [];
  return {
    title: say`${listed(keys)}${where} ${oneOrMany(keys, 'holds', 'hold')} ${placeholder(subject)}, which names no key.`,
    why: say`${whatBecameOf(lead, [subject], comparison)}. Boot's binder leaves such a placeholder in the value as text.`,
    fix: fixFor(lead, [subject], comparison),
    evidence: { before: lead.before?.key },
  };
};

export const variableWords: Wording<'variable-needed'> = ({ changes, subjects }, comparison) => {
  const [first, ...others] = changes.map((change) => say`${change.subject}: ${usesOf(change, comparison)[0] ?? []}.`);
  return {
    title: say`The deploy now needs ${listed(subjects)}.`,
    why: first,
    fix: say`Set ${oneOrMany(subjects, 'this variable', 'these variables')} in the environment before you deploy.`,
    cascade: others.length > 0 ? others : undefined,
    prominent: true,
  };
};
