/** Words what became of the service's keys. */
import { moduleOfKey } from '../../model/boot-modules.ts';
import { counted, joinedBy, say, type Text, words } from '../../model/text.ts';
import type { Blame } from '../blame/blame.ts';
import type { ChangeGroup } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { type Edits, reachesBoot } from '../edits/index.ts';
import { URL_KEY } from '../settings/data-sources.ts';
import type { IgnoredKey } from '../settings/ignored.ts';
import type { OverriddenKey } from '../settings/overridden.ts';
import type { UnknownKey } from '../settings/unknown-keys.ts';
import { describeCause } from './bean-cause.ts';
import { addModule, fixOf } from './bean-fix.ts';
import { cameWith, describeDependency, entryBack } from './dependencies.ts';
import { fileAbove, fileText, placeText } from './files.ts';
import { listed, oneOrMany, SHOWN_NAMES, type Wording, type Words } from './phrases.ts';

const itOrThem = (keys: string[]): Text => oneOrMany(keys, 'it', 'them');
const keysAre = (keys: string[]): Text => say`${listed(keys)} ${oneOrMany(keys, 'is', 'are')}`;

/** "Rename `a` to `b`, `c` to `d`" */
function renamesOf(changes: (IgnoredKey | UnknownKey)[]): Text {
  const shown = changes.slice(0, SHOWN_NAMES).map(({ subject, replacement = '' }) => say`${subject} to ${replacement}`);
  const rest = changes.length - shown.length;
  return say`Rename ${joinedBy(', ', rest > 0 ? [...shown, say`and the ${rest} more that are listed below`] : shown)}`;
}

/** Every key with its place, when the title has no room for them all. */
function placesOf(changes: (IgnoredKey | UnknownKey)[], verb: string, { settings }: Comparison): Text[] | undefined {
  const line = ({ setting, replacement }: IgnoredKey | UnknownKey): Text =>
    say`${setting.key} in ${placeText(settings.head, setting)}${replacement ? say` ${words(verb)} ${replacement}` : []}.`;
  return changes.length > SHOWN_NAMES ? changes.map(line) : undefined;
}

export const ignoredWords: Wording<'setting-ignored'> = (group, comparison) => {
  const { lead, subjects: keys, changes, blame } = group;
  const { setting, jar, replacement } = lead;
  const byWhom = (setting.read || setting.inOwnCode) && jar ? say` by ${jar}` : [];
  return {
    title: say`${keysAre(keys)} now ignored${byWhom}, though ${placeText(comparison.settings.head, setting)} still sets ${itOrThem(keys)}.`,
    why: whyIgnored(lead, blame, itOrThem(keys), comparison.edits),
    fix: fixForIgnored(group, comparison),
    cascade: placesOf(changes, 'is now', comparison),
    evidence: { before: setting.key, after: replacement, jars: jar ? [jar] : undefined },
  };
};

function whyIgnored(
  { reason, setting, replacement, jar = '', binder }: IgnoredKey,
  { dependency }: Blame,
  them: Text,
  edits: Edits,
): Text {
  const change = dependency ? describeDependency(dependency) : say`the new ${jar}`;
  const upgrade = dependency?.to ? say`The upgrade (${change})` : say`${jar}`;
  switch (reason) {
    case 'removed': {
      const explanation = setting.deprecation?.reason;
      if (replacement) return say`${upgrade} renamed ${them}, and the old name is no longer bound.`;
      return say`${upgrade} removed ${them}.${explanation ? say` Its metadata says: ${explanation}` : []}`;
    }
    case 'undeclared':
      return say`${jar} used to read ${them}. With ${change}, no jar has such a key.`;
    case 'unbound':
      return say`${binder ? describeCause(binder.cause, edits) : []}, so nothing binds ${them} any more.`;
    case 'own':
      return replacement
        ? say`Your code no longer asks for ${setting.key}. It now asks for ${replacement}, which nothing sets.`
        : say`The code that read ${them} is gone.`;
  }
}

function fixForIgnored(
  { lead, subjects: keys, changes, blame }: ChangeGroup<IgnoredKey>,
  comparison: Comparison,
): Text {
  const [them, deletion] = [itOrThem(keys), say`delete ${listed(keys)}`];
  if (lead.replacement)
    return say`${renamesOf(changes)}${lead.setting.inOwnCode ? say`, in the file and where your code reads ${them}` : []}.`;
  if (lead.reason === 'own') return say`If nothing else needs ${them}, ${deletion}.`;
  const wayBack = wayBackOf(lead, blame, comparison);
  return wayBack
    ? say`${wayBack} If the service can do without ${them}, ${deletion}.`
    : say`No replacement is known. Check the release notes for what took ${oneOrMany(keys, 'its', 'their')} place, then ${deletion}.`;
}

function wayBackOf(
  { setting, reason, binder }: IgnoredKey,
  { dependency }: Blame,
  comparison: Comparison,
): Text | undefined {
  if (dependency?.kind === 'removed') return say`Put ${entryBack(dependency.name, comparison)}.`;
  const { module, starter = module } = moduleOfKey(setting.key) ?? {};
  const movedToModule =
    starter && reason === 'undeclared' && dependency?.kind === 'boot' && reachesBoot(4, comparison.edits);
  return movedToModule ? addModule(starter, comparison) : binder && fixOf(binder, comparison);
}

export const overriddenWords: Wording<'setting-overridden'> = ({ lead, subjects: keys, blame }, comparison) => {
  const { jar } = comparison.settings.head.fileAt(lead.setting);
  const cascade = keys.length > SHOWN_NAMES ? keys.map((key) => say`${key}`) : undefined;
  return { ...overriding(lead, keys, blame, comparison), cascade, evidence: { jars: jar ? [jar] : undefined } };
};

function overriding(
  change: OverriddenKey,
  keys: string[],
  { dependency }: Blame,
  { settings: { head }, edits }: Comparison,
): Words {
  const { setting, reason, loser = setting } = change;
  const [winner, lost] = [head.fileAt(setting), placeText(head, loser)];
  const noEffect = say`so ${lost} has no effect on ${itOrThem(keys)}`;
  const loadsJars = say`Spring loads a jar's ${winner.name} like your own`;
  const fix = say`Set ${listed(keys)} in ${fileAbove(winner)}. Or have ${winner.jar ?? ''} stop shipping that file.`;
  switch (reason) {
    case 'jar': {
      const why = say`${loadsJars}, and it ranks above ${head.fileAt(loser).name}.${cameWith(dependency)}`;
      return { title: say`${keysAre(keys)} overridden by ${fileText(winner)}, ${noEffect}.`, why, fix };
    }
    case 'default': {
      const title = say`${keysAre(keys)} now set by ${fileText(winner)}, where the service relied on the default.`;
      return { title, why: say`${loadsJars}.${cameWith(dependency)}`, fix };
    }
    case 'order':
      return {
        title: say`${keysAre(keys)} now taken from ${placeText(head, setting)} instead of ${lost}.`,
        why: say`Boot 2.4 changed the order of files and documents.${cameWith(dependency)}`,
        fix: say`Delete ${listed(keys)} from ${placeText(head, setting)}${loser.file === setting.file ? say`, or move that document above the other` : []}.`,
      };
    case 'source':
      return {
        title: say`${keysAre(keys)} overridden by the new property source ${setting.overriddenBy ?? ''}, ${noEffect}.`,
        why: say`Code adds that source. It came with a change of dependencies: ${joinedBy(', ', edits.dependencies.slice(0, 3).map(describeDependency))}.`,
        fix: say`If that source is right, delete ${listed(keys)} from ${fileText(head.fileAt(loser))}. Otherwise undo that change.`,
      };
  }
}

export const unknownKeyWords: Wording<'setting-unknown'> = ({ lead, subjects: keys, changes }, comparison) => {
  const { setting, reason, replacement = '' } = lead;
  const jar = setting.declaredBy ?? setting.prefixOwner ?? '';
  const whys = {
    removed: say`The metadata of ${jar} lists ${itOrThem(keys)} as no longer supported.`,
    own: say`Your code asks for ${replacement}, which nothing sets.`,
    undeclared: say`The prefix belongs to ${jar}, which has no such key.`,
  };
  return {
    title: say`Nothing reads ${listed(keys)}, which ${placeText(comparison.settings.head, setting)} now sets.`,
    why: whys[reason],
    fix: replacement ? say`${renamesOf(changes)}.` : say`Look up the right name, or delete ${itOrThem(keys)}.`,
    cascade: placesOf(changes, 'is nearest to', comparison),
    evidence: { after: setting.key, jars: jar ? [jar] : undefined },
  };
};

export const defaultsWords: Wording<'defaults-changed'> = ({ lead: { upgrade }, subjects: keys, changes }) => {
  const value = (text: string): Text => (text === '' ? words('empty') : say`${text}`);
  return {
    title: say`${describeDependency(upgrade)} changes ${counted(keys.length, 'default')} that the service relies on: ${listed(keys)}.`,
    why: say`The jars' metadata gives another default, and nothing sets ${itOrThem(keys)}.`,
    fix: say`To keep an old value, set its key.`,
    cascade: changes.map(
      ({ subject, before, after }) => say`${subject} was ${value(before)} and is now ${value(after)}.`,
    ),
    evidence: { before: upgrade.from, after: upgrade.to },
  };
};

export const dataSourceWords: Wording<'data-source-embedded'> = ({ subject, lead }, { settings, edits }) => {
  const { engine, idleIn, misspelt, deletedFrom } = lead;
  const said = (why: Text, fix: Text): Words => ({
    title: say`${subject} is now an embedded ${words(engine)} database, which starts empty and loses its data when the service stops.`,
    why: say`${why} Without a URL, Boot falls back to the embedded database that it finds on the class path.`,
    fix,
    evidence: { after: engine },
  });
  if (idleIn) {
    const fix = say`Set ${URL_KEY} in a file that is loaded${edits.profiles ? say`, or activate its profile again` : []}.`;
    return said(say`${URL_KEY} is set in ${fileText(idleIn)}, where it no longer applies.`, fix);
  }
  if (misspelt) {
    const why = say`${placeText(settings.head, misspelt)} sets ${misspelt.key}, and nothing sets ${URL_KEY}.`;
    return said(why, say`Rename ${misspelt.key} to ${URL_KEY}.`);
  }
  const why = deletedFrom
    ? say`${URL_KEY} was set in ${fileText(deletedFrom)}, and no longer is.`
    : say`${URL_KEY} has no value.`;
  return said(why, say`Set ${URL_KEY} to the database's URL.`);
};
