import { expect, test } from 'vitest';
import type { Result } from '../../src/model/result.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { summarise } from '../../src/report/summary.ts';
import { measurementOf, replaced, resultOf } from './data.ts';
import { rendered, shownLines } from './gfm.ts';

const comment = (result: Result) => renderMarkdown(result, { audience: 'comment' });
const untimed = summarise(measurementOf([]));
const created = [{ name: 'dataSourceProperties', context: '', for: 'mapperScanner' }];
const prod = { profile: 'prod', compared: true, beans: 444, created };
const history = [1000, 1100].map((ms) => ({ commit: 'c', date: '2026-01-02', ms }));
const dry = resultOf({ dry: true, dryBoots: [prod], headline: undefined, base: untimed, head: untimed, history });

test('a dry result says that no time was judged, shows none, and lists the beans that were created', () => {
  expect(shownLines(comment(dry))).toEqual([
    '### ✅ `shop` passes the dry check of its wiring',
    'No time was judged: this was a dry boot, which checks the wiring alone. Compared: profile `prod`.',
    '<details><summary>Beans that the dry boot created</summary>',
    '<sub>Bootgate · baseline `a1b2c3d` · 1 dry boot</sub>',
  ]);
  expect(rendered(comment(dry)).text).toMatch(/444 bean definitions.*dataSourceProperties, for mapperScanner/s);
});

test('without a baseline it promises no time either', () => {
  const markdown = comment({ ...dry, base: undefined, dryBoots: [{ ...prod, compared: false }] });
  expect(markdown).toMatch(/^### ⚪ Not compared: `shop` had a dry boot\n\nNo time was judged/);
  expect(markdown).not.toMatch(/\d m?s\b|Compared/);
});

test('a finding names its profiles, and so does the heading when there is one', () => {
  const lines = (profiles: string[]) =>
    rendered(comment(resultOf({ findings: [{ ...replaced, profiles }], dryBoots: [prod] }))).unfolded;
  expect(lines(['prod'])).toMatch(
    /^❌ shop: cacheManager was replaced in profile prod\n.*Also checked by a dry boot: profile prod.*Boot. In profile prod/s,
  );
  expect(lines(['ci', 'prod,eu'])).toMatch(/was replaced\n.*In profiles ci and prod,eu/s);
});
