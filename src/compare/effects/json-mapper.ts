/** Whether another mapper now writes the JSON of responses. */
import type { JsonMapper } from '../../model/effects.ts';
import { simpleName } from '../../model/java-names.ts';
import { isOwnBean } from '../../model/ownership.ts';
import { say, type Text, words } from '../../model/text.ts';
import { type Bean, sourceOf } from '../../model/wiring.ts';
import type { BeanExplanation } from '../wiring/explainer.ts';
import { type Comparison, isDeclaredBySpring } from './comparison.ts';
import { type Effect, effectOf, type Reason } from './effect.ts';
import {
  isRewritten,
  joined,
  levelByCause,
  pointingAt,
  reasonFromBean,
  relatedFindings,
  unknownReason,
} from './reasons.ts';

const PLUMBING = /\.(Web(Mvc|Flux)Configurer|HttpMessageConverter|CodecCustomizer)$/;

export function jsonMapperEffects(comparison: Comparison): Effect[] {
  const [before, after] = [comparison.base.http?.json, comparison.head.http?.json];
  if (!before || !after || (before.bean === after.bean && libraryOf(before) === libraryOf(after))) return [];
  const was = comparison.before({ context: '', bean: before.bean });
  const is = comparison.after({ context: '', bean: after.bean });
  if (isSameMapper([before, was], [after, is], comparison)) return [];
  const change = comparison.explain(was);
  if (change && change.successor === is && isRewritten(change)) return [];
  // "Your `objectMapper` displaces Boot's" is the effect already, and names the settings that are lost.
  if (is && change?.successor === is && change.leads && change.level !== 'note') return [];

  const predicate = say`now serves JSON in place of ${describe(before, 'a')}`;
  const [title, headline] = [say`${describe(after, 'A')} ${predicate}.`, say`${describe(after, 'a')} ${predicate}`];
  const names = [before.bean ?? simpleName(before.class), after.bean ?? simpleName(after.class)];
  return [effectOf({ kind: 'json-mapper', names, title, headline }, [reasonFor(was, is, comparison)])];
}

type Served = [JsonMapper, Bean | undefined];

/** A renamed bean is the same mapper, and so is Boot's default under the name that a new version gives it. */
function isSameMapper([before, was]: Served, [after, is]: Served, comparison: Comparison): boolean {
  if (is && comparison.survivorOf(was) === is) return true;
  const isDefault = (bean: Bean | undefined): boolean => !!bean && isDeclaredBySpring(bean);
  const wasNoBean = !was && isDefault(is) && comparison.changesBootLine;
  return ((isDefault(was) && isDefault(is)) || wasNoBean) && libraryOf(before) === libraryOf(after);
}

/** Jackson 2 and 3 are one library here: the note on the upgrade covers that step. */
function libraryOf(mapper: JsonMapper): string {
  return /jackson/i.test(mapper.class) ? 'jackson' : mapper.class;
}

function describe({ bean, class: className }: JsonMapper, article: string): Text {
  return bean ? say`${bean}` : say`${words(article)} separate ${simpleName(className)}`;
}

function reasonFor(was: Bean | undefined, is: Bean | undefined, comparison: Comparison): Reason {
  const idle = comparison.after({ context: '', bean: was?.name });
  const changes = [is, was].flatMap((bean) => comparison.explain(bean) ?? []).filter(({ kind }) => kind !== 'moved');
  if (idle && is && !isDeclaredBySpring(idle) && isDeclaredBySpring(is) && comparison.reachesBoot(4)) {
    const related = changes.map((change) => relatedFindings(change, comparison));
    return related.reduce<Reason>(joined, ignoredByBoot4(idle));
  }
  const explanation = changes[0] ?? changedPlumbing(comparison);
  if (explanation) return reasonFromBean(explanation, levelByCause(explanation), comparison);
  const hint = say`Look for code that adds a message converter or codec, and give it the mapper that you want.`;
  return unknownReason('json', hint);
}

/** A converter, or what sets converters up, that went or came. Spring's own come and go with every upgrade. */
function changedPlumbing({ explanations }: Comparison): BeanExplanation | undefined {
  const changed = explanations.filter(
    ({ kind, bean }) => kind !== 'moved' && bean.types.some((type) => PLUMBING.test(type)),
  );
  const likelihood = ({ level, bean }: BeanExplanation): number =>
    Number(level !== 'note') * 2 + Number(!isDeclaredBySpring(bean));
  return changed
    .filter((each) => likelihood(each) > 0 || each.backOff)
    .sort((a, b) => likelihood(b) - likelihood(a))[0];
}

function ignoredByBoot4(mapper: Bean): Reason {
  const source = simpleName(sourceOf(mapper.origin));
  const isJackson3 = [mapper.class, ...mapper.types].some((type) => type.startsWith('tools.jackson.'));
  const why = isJackson3
    ? say`Since Spring Boot 4, only a bean that is declared as a ${'JsonMapper'} takes the place of Boot's, so what ${source} sets up no longer reaches responses.`
    : say`Spring Boot 4 writes JSON with Jackson 3, and ${source} sets up a mapper of Jackson 2.`;
  const fix = isOwnBean(mapper)
    ? say`Change the return type of ${source} to ${'tools.jackson.databind.json.JsonMapper'}${words(isJackson3 ? '' : ', and build it with Jackson 3')}.`
    : say`Upgrade ${mapper.origin.jar ?? source} to a version for Boot 4, or declare a ${'JsonMapper'} bean with the same settings.`;
  return { key: 'jackson 3', level: 'fail', why, fix, jars: ['spring-boot'], ...pointingAt(mapper) };
}
