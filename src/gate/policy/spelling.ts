import { closest } from 'fastest-levenshtein';

/** The candidate that is spelled most like the typed word, whatever its case. */
export function nearest(typed: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const lowered = candidates.map((candidate) => candidate.toLowerCase());
  const word = typed.toLowerCase();
  const sharingStart = lowered.filter((candidate) => candidate.startsWith(word) || word.startsWith(candidate));
  return candidates[lowered.indexOf(closest(word, sharingStart.length > 0 ? sharingStart : lowered))];
}

/** Whether the whole text fits a pattern in which `*` stands for any text. */
export function fits(pattern: string, text: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && text.length - last.length >= at && text.endsWith(last);
}
