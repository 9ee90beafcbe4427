/** Says what happened to many beans at once. */
import { simpleName } from '../../model/java-names.ts';
import { counted, listOf, say, type Text, words } from '../../model/text.ts';
import type { BeanChange } from '../blame/beans.ts';
import { isInfrastructure, isNamedByClass, shortName } from '../wiring/beans.ts';
import { describeChange } from './bean-change.ts';

const MOST_CASCADE_LINES = 200;

const TALLY: [kinds: BeanChange['kind'][], one: string, many: string][] = [
  [['replaced', 'overridden', 'outranked'], 'is replaced', 'are replaced'],
  [['weakened', 'stopped'], 'does less', 'do less'],
  [['gone'], 'is gone', 'are gone'],
  [['came'], 'is new', 'are new'],
  [['moved'], 'is renamed or moved', 'are renamed or moved'],
];

export function cascadeOf(changes: BeanChange[], lead?: BeanChange): Text[] {
  const lines = changes
    .slice(0, MOST_CASCADE_LINES)
    .map((change) => say`${lineFor(change)}${otherJarOf(change, lead)}`);
  const rest = changes.length - lines.length;
  return rest > 0 ? [...lines, say`And ${counted(rest, 'more change')}.`] : lines;
}

/** What several jars brought can stand beneath one finding, whose cause names only the first. */
function otherJarOf({ kind, cause }: BeanChange, lead: BeanChange | undefined): Text {
  const isOther = lead && kind === 'came' && cause.kind === 'jar' && cause.added && cause.name !== lead.cause.name;
  return isOther ? say` It ${words(cause.guessed ? 'most likely came' : 'came')} with ${cause.name}.` : [];
}

function lineFor(change: BeanChange): Text {
  const { kind, bean } = change;
  if ((kind !== 'came' && kind !== 'gone') || !isNamedByClass(bean)) return describeChange(change);
  const [name, state] = [simpleName(bean.class), words(kind === 'came' ? 'new' : 'gone')];
  // Boot names a `@ConfigurationProperties` bean `<prefix>-<class>`.
  if (bean.name.endsWith(`-${bean.class}`)) return say`The properties class ${name} is ${state}.`;
  if (bean.origin.how !== 'imported' || !name.endsWith('Configuration'))
    return say`A bean called ${bean.name} is ${state}.`;
  const noun = bean.class === bean.origin.autoConfiguration ? 'Auto-configuration' : 'Configuration';
  return say`${words(noun)} ${name} ${words(kind === 'came' ? 'now' : 'no longer')} applies.`;
}

/** "25 beans are replaced and 9 are gone" */
export function tallyOf(changes: BeanChange[]): Text {
  const phrases = TALLY.flatMap(([kinds, one, many]) => {
    const count = changes.filter(({ kind }) => kinds.includes(kind)).length;
    return count > 0 ? { count, verb: count === 1 ? one : many } : [];
  });
  return phrases.flatMap(({ count, verb }, index) => {
    if (index === 0) return say`${counted(count, 'bean')} ${words(verb)}`;
    return say`${words(index === phrases.length - 1 ? ' and' : ',')} ${count} ${words(verb)}`;
  });
}

/** The names of the beans, less the infrastructure if there is anything else. */
export function namesIn(changes: BeanChange[]): Text {
  const notable = changes.filter(({ bean }) => !isInfrastructure(bean));
  return listOf((notable.length > 0 ? notable : changes).map(({ bean }) => shortName(bean)));
}
