import { z } from 'zod';
import { formatDuration } from './duration.ts';

export { formatDuration };

/** A sentence in no particular markup. Whatever came from the service is a `code` part; `report/` escapes both. */
export const textSchema = z.array(z.union([z.string(), z.object({ code: z.string() })]));
export type Text = z.infer<typeof textSchema>;

/** Builds a sentence. An interpolated string becomes code, a number or a `Text` is spliced in as it is. */
export function say(literals: TemplateStringsArray, ...values: (string | number | Text)[]): Text {
  const parts: Text = [];
  literals.forEach((literal, index) => {
    if (literal) parts.push(literal);
    const value = values[index];
    if (typeof value === 'string') parts.push({ code: value });
    else if (typeof value === 'number') parts.push(value.toLocaleString('en-US'));
    else if (value) parts.push(...value);
  });
  return parts;
}

/** Bootgate's own words, for splicing into `say` without becoming code. */
export function words(value: string): Text {
  return [value];
}

/** "`a`, `b` and 3 more" */
export function listOf(names: readonly string[], shown = 3): Text {
  const items: Text[] = names.slice(0, shown).map((code) => [{ code }]);
  if (names.length > shown) items.push([`${names.length - shown} more`]);
  return items.flatMap((item, index) => (index === 0 ? item : [index === items.length - 1 ? ' and ' : ', ', ...item]));
}

export function joinedBy(separator: string, items: Text[]): Text {
  return items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

/** "1 bean", "4,100 classes" */
export function counted(count: number, one: string, many = `${one}s`): Text {
  return [`${count.toLocaleString('en-US')} ${count === 1 ? one : many}`];
}

export function duration(ms: number): Text {
  return [formatDuration(ms)];
}

/** The sentence without markup and without escaping. */
export function plain(text: Text): string {
  return text.map((part) => (typeof part === 'string' ? part : part.code)).join('');
}
