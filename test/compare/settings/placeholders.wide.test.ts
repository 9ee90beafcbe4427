import { expect, test } from 'vitest';
import { compareSettings } from '../../../src/compare/settings/index.ts';
import { plain } from '../../../src/model/text.ts';
import { bootAnew, java } from '../wiring/services.ts';

const placeholder = (key) => `\${${key}}`;

function shop(properties: string[], args: string[] = []) {
  const reader = `@Component public class Pages { Pages(@Value("${placeholder('shop.page-size:10')}") int size) {} }`;
  return bootAnew({
    dependencies: ['spring-boot-starter-jdbc', 'com.h2database:h2'],
    files: {
      ...java({ 'demo.Pages': reader }),
      'db/h2/data.sql': 'select 1;',
      'application.properties': properties.join('\n'),
    },
    args,
  });
}

test('a timed boot warns of a placeholder without a key, and of a key that only its dots tell from the right one', async () => {
  const locations = (platform) => `spring.sql.init.data-locations=classpath*:db/${platform}/data.sql`;
  const base = await shop([locations('h2'), 'shop.page-size=5']);
  const head = await shop([locations(placeholder('platform')), 'shop.page.size=5']);

  const findings = compareSettings(base, head).map(({ level, title, fix, evidence }) => [
    level,
    plain(title),
    plain(fix),
    evidence.place,
  ]);
  expect(findings).toEqual([
    [
      'warn',
      expect.stringContaining('Nothing reads shop.page.size'),
      'Rename shop.page.size to shop.page-size.',
      { file: 'application.properties', line: 2 },
    ],
    [
      'warn',
      `spring.sql.init.data-locations in application.properties (line 1) holds ${placeholder('platform')}, which names no key.`,
      expect.stringContaining('Set it for this profile'),
      { file: 'application.properties', line: 1 },
    ],
  ]);
  expect(compareSettings(head, head)).toEqual([]);
});
