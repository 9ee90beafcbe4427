/** Words the configuration that will stop a deploy. No value is known here, so none can be printed. */
import type { ConfigProblem } from '../../model/dry.ts';
import { simpleSourceName } from '../../model/java-names.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';
import type { RejectedSetting } from '../settings/rejected.ts';
import type { Reason, Wording } from './phrases.ts';
import { placeIn, placeOf } from './places.ts';

/** The bean whose annotation reads a key, or the class that it is bound to. */
export function readerOf({ fault, annotation, bean, class: owner }: ConfigProblem): Text {
  if (!bean) return words('Spring Boot');
  const isBound = !annotation || fault === 'invalid';
  return isBound && owner ? say`${simpleSourceName(owner)}` : say`the bean ${bean}`;
}

export const rejectedWords: Wording<'setting-rejected' | 'file-unreadable'> = ({ lead, level }, comparison) => {
  const { problem } = lead;
  const place = placeOf(lead, comparison.settings);
  const { clause, ...reason } = explained(lead, place ? say` in ${placeIn(place)}` : []);
  const will = words(level === 'note' ? 'may' : 'will');
  return {
    title: say`The service ${will} not start: ${clause}.`,
    headline: say`it ${will} not start: ${explained(lead, []).clause}`,
    ...reason,
    prominent: (level === 'note' && !comparison.hasBaseline) || undefined,
    evidence: { after: problem.name, classes: problem.class ? [problem.class] : [] },
  };
};

function explained({ problem, replacement }: RejectedSetting, where: Text): Reason & { clause: Text } {
  const { fault, name, type, annotation = '', via } = problem;
  const reader = readerOf(problem);
  switch (fault) {
    case 'missing-file':
      return {
        clause: say`${name} is not in the jar`,
        why: say`${via ? say`${via}${where}` : say`A ${'@PropertySource'} or an import`} requires it from the class path.`,
        fix: replacement
          ? say`Name ${replacement} there, which now holds its keys, or give that file its old name back.`
          : say`Add the file or correct its name.${via ? say` If it may be absent, put ${'optional:'} before its location.` : []}`,
      };
    case 'malformed-file':
      return {
        clause: say`${placeIn({ file: name, line: problem.line })} is not valid YAML`,
        fix: say`Check the indentation, the quotes and repeated keys, at that line and the one above it.`,
      };
    case 'unknown-key':
      return {
        clause: say`${name}${where} is not a key of ${reader}`,
        why: say`That class is bound with ${'ignoreUnknownFields = false'}.`,
        fix: replacement ? say`Rename it to ${replacement}.` : say`Delete the key, or add the property to the class.`,
      };
    case 'unconvertible': {
      const wanted = type
        ? say`does not convert to ${simpleSourceName(type)}`
        : say`is not valid for ${`@${annotation}`}`;
      return {
        clause: say`the value of ${name}${where} ${wanted}`,
        why: say`It is read by ${reader}.`,
        fix: say`Correct the value.`,
      };
    }
    case 'invalid':
      return {
        clause: say`the value of ${name}${where} breaks ${`@${annotation}`}`,
        why: say`Boot validates ${reader} when it binds it.`,
        fix: say`Correct the value, or the constraint.`,
      };
    default:
      return {
        clause: say`${reader} rejects ${where.length > 0 ? say`the value of ${name}${where}` : say`the settings under ${name}`}`,
        why: say`A setter or a check of its own throws an exception.`,
        fix: say`Correct the value. A full boot logs the exception's message.`,
      };
  }
}

export const outageWords: Wording<'config-server'> = ({ lead: { lacking } }) => {
  const [without, other] = lacking === 'head' ? ['this build', 'the baseline'] : ['the baseline', 'this build'];
  return {
    title: say`The config server's settings were loaded for ${words(other)}, and not for ${words(without)}.`,
    headline: say`${words(without)} got no settings from the config server`,
    why: say`The server was down or out of reach. Startup time, and each difference that a setting can cause, were not judged.`,
    fix:
      lacking === 'head'
        ? say`Run the check again when the server answers. If this change edits the server's address, correct it.`
        : say`Measure the baseline again while the server answers.`,
  };
};

/** Clauses of the line "Not checked:". */
export function unseenConfiguration({ head: { settings, dry, wiring } }: Comparison): Text[] {
  const refusal = dry?.refused.find(({ by }) => by.includes('.cloud.config.'));
  const way = refusal
    ? say`allow it with ${`--dry-allow-host ${refusal.host}`}, or the Action's ${'dry-allow-hosts'}`
    : say`run the check where it answers`;
  const unbound = say`the values of ${'@ConfigurationProperties'}, which a dry boot cannot bind on Boot 1 (a timed boot does)`;
  return [
    ...(settings?.configServer === 'missing' ? [say`the settings from the config server (${way})`] : []),
    ...(dry && wiring?.bootVersion.startsWith('1.') ? [unbound] : []),
  ];
}
