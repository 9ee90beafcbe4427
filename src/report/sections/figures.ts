import type { Headline, Summary } from '../../model/result.ts';
import { median, sumOf } from '../../model/stats.ts';
import { formatDuration, type Text, words } from '../../model/text.ts';

export function signed(ms: number): string {
  const size = formatDuration(Math.abs(ms));
  return size === '0 ms' ? size : `${ms < 0 ? '−' : '+'}${size}`;
}

/** "+2.3 s, range +2.1 s to +2.5 s". A single boot has no range to show. */
export function changeWithRange({ deltaMs, lowMs, highMs }: Headline): Text {
  const range = signed(lowMs) === signed(highMs) ? '' : `, range ${signed(lowMs)} to ${signed(highMs)}`;
  return words(signed(deltaMs) + range);
}

/** The whole startup, on the same clock as the side's phases. */
export function startupMs({ estimated, wallMs }: Summary): number {
  return estimated ? sumOf(estimated.phases, ({ ms }) => ms) : median(wallMs);
}
