/** What was altered, as rows of before and after. */
import type { AlteredRow } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Executor } from '../../model/state.ts';
import { counted, joinedBy, plain, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import type { Alteration } from '../state/changes.ts';
import { jsonObservation, membersOf, type Observation } from '../state/observations.ts';
import type { Words } from './phrases.ts';
import { type Said, sayFact } from './state-facts.ts';

const SHOWN_IN_TITLE = 3;
/** More than any rank of a fact. */
const DOES_NOT_MATTER = 1000;

/** The most consequential first. A part that several beans share, or that is held twice, is told once. */
export function rowsOf(
  changes: Pick<Alteration, 'subject' | 'is' | 'altered' | 'observed' | 'matters'>[],
): AlteredRow[] {
  const ranked = changes.flatMap(({ subject, is, altered, observed, matters }) => {
    const said = observed ? [sayObservation(observed)] : altered.flatMap((fact) => (is ? sayFact(fact, is) : []));
    return said.map(({ rank, ...row }) => ({ row: { subject, ...row }, rank: rank + (matters ? 0 : DOES_NOT_MATTER) }));
  });
  const told = new Set<string>();
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ row }) => {
      const phrase = plain(phraseOf(row));
      const key = / of /.test(phrase) ? phrase : `${row.subject} ${phrase}`;
      return told.has(key) || !told.add(key) ? [] : row;
    });
}

/** "TTL 10 min → none; values JSON → JDK serialization" */
export function phrasesOf(rows: AlteredRow[]): Text {
  const more = rows.length > SHOWN_IN_TITLE ? say`; and ${rows.length - SHOWN_IN_TITLE} more` : [];
  return say`${joinedBy('; ', rows.slice(0, SHOWN_IN_TITLE).map(phraseOf))}${more}`;
}

/** The title of a finding on a replacement, which goes on to say what that costs. */
export function withRows(title: Text, altered: AlteredRow[]): Pick<Words, 'title' | 'altered'> {
  return altered.length > 0 ? { title: say`${title} What differs: ${phrasesOf(altered)}.`, altered } : { title };
}

function phraseOf({ what, before, after }: AlteredRow): Text {
  return say`${what} ${before} → ${after}`;
}

/** How the mapper that now serves writes the sample, for the finding that says that another one does. */
export function jsonRows(comparison: Comparison): AlteredRow[] {
  const observed = jsonObservation(comparison);
  return observed ? rowsOf([{ subject: 'JSON', altered: [], observed, matters: true }]) : [];
}

function sayObservation(observed: Observation): Said {
  switch (observed.of) {
    case 'json':
      return { what: words('JSON of a sample object'), ...sayJson(observed.before, observed.after), rank: 0 };
    case 'logging':
      return {
        what: words('logging system'),
        before: logging(observed.before),
        after: logging(observed.after),
        rank: 1,
      };
    default:
      return { what: words('executor'), before: executor(observed.before), after: executor(observed.after), rank: 2 };
  }
}

/** Only the members that differ. */
function sayJson(before: string, after: string): Pick<Said, 'before' | 'after'> {
  const membersIn = (json: string): string[] =>
    Object.entries(membersOf(json)).map(([name, value]) =>
      name ? JSON.stringify({ [name]: value }).slice(1, -1) : json,
    );
  const only = (own: string, other: string): Text => {
    const members = membersIn(own).filter((member) => !membersIn(other).includes(member));
    return members.length > 0 ? say`${members.join(',')}` : words('left out');
  };
  return { before: only(before, after), after: only(after, before) };
}

function logging(system: string): Text {
  return say`${simpleName(system).replace(/(?<=.)LoggingSystem$/, '')}`;
}

function executor({ class: type, threads, virtual }: Executor): Text {
  if (virtual) return words('virtual threads');
  if (threads !== undefined)
    return threads >= 2 ** 31 - 1 ? words('threads without limit') : counted(threads, 'thread');
  return /\.SimpleAsyncTask/.test(type) ? words('a new thread for each task') : say`${simpleName(type)}`;
}
