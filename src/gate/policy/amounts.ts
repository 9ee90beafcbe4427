import { closest } from 'fastest-levenshtein';
import type { Amount } from '../../model/policy.ts';

const UNITS = new Map(
  Object.entries({
    'ms msec msecs millis millisecond milliseconds': 1,
    's sec secs second seconds': 1000,
    'm min mins minute minutes': 60_000,
    'h hr hrs hour hours': 3_600_000,
  }).flatMap(([spellings, ms]) => spellings.split(' ').map((unit) => [unit, ms] as const)),
);
/** A comma before exactly three digits may mark thousands or decimals, so it does not match. */
const NUMBER = String.raw`(\d+(?:\.\d+|,(?!\d{3}(?!\d))\d+)?|\.\d+)`;
const PERCENT = new RegExp(String.raw`^${NUMBER}\s*(%|percent)$`);
const PART = new RegExp(String.raw`${NUMBER}\s*([a-z]+)\s*`, 'gy');

const numberOf = (digits = ''): number => Number(digits.replace(',', '.'));

/** Reads `500ms`, `1.5 s`, `1m 30s` or `5%`. A bare number other than 0 has no unit, and is not guessed at. */
export function parseAmount(typed: string): Amount | undefined {
  const text = typed.normalize('NFKC').trim().toLowerCase();
  if (text === '0') return { ms: 0 };
  const percent = PERCENT.exec(text);
  if (percent) return { percent: numberOf(percent[1]) };

  let ms = 0;
  let read = 0;
  for (const [part, digits, unit = ''] of text.matchAll(PART)) {
    ms += numberOf(digits) * (UNITS.get(unit) ?? Number.NaN);
    read += part.length;
  }
  return read > 0 && read === text.length && Number.isFinite(ms) ? { ms } : undefined;
}

/** The amount with its units spelled right, if that is all that is wrong with it. */
export function respell(typed: string): string | undefined {
  const guess = typed.toLowerCase().replace(/[a-z]+/g, (unit) => closest(unit, [...UNITS.keys()]));
  return parseAmount(guess) && guess;
}
