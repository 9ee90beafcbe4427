import { expect, test } from 'vitest';
import { effectTables } from '../../src/report/charts/effect-tables.ts';
import { settingTables } from '../../src/report/charts/setting-tables.ts';
import { quick, withEffects } from './data.ts';

const { base, head } = withEffects;

function rows(title: string, now = head, before = base) {
  const tables = [...effectTables(now, before), ...settingTables(now.settings, before.settings)];
  return tables.find((table) => table.title === title).rows.map(({ cells, change }) => [change, ...cells].join('|'));
}

test('routes, jobs and settings come with what changed first', () => {
  expect(rows('Routes')).toEqual([
    'removed|GET /old|closed|controller|shop.Orders#old',
    'was closed|GET /probe|open|controller|shop.Orders#probe',
    'new|GET /fresh|closed|controller|shop.Orders#fresh',
    '|GET /orders|closed|controller|shop.Orders#orders',
  ]);
  expect(rows('Jobs')).toEqual(['removed|shop.Reports#nightly|scheduled task|cron|shop.Reports']);
  expect(rows('Settings')).toEqual([
    'was read|spring.redis.host|unread|application.yml, line 14|removed in favour of spring.data.redis.host',
    '|shop.pageSize|read|application.yml, line 2|',
  ]);
});

test('what one side did not record is neither new nor removed', () => {
  for (const title of ['Routes', 'Settings', 'Files']) {
    expect(rows(title, head, quick).map((row) => row.split('|')[0])).toEqual(rows(title, head, head).map(() => ''));
    expect(rows(title, quick, base)).toEqual([]);
  }
  const gaps = [{ part: 'scheduled', reason: 'it could not be read' }];
  expect(rows('Jobs', { ...head, jobs: { started: [], gaps } })).toEqual([]);
});
