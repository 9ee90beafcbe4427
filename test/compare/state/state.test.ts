/** What the gate says of the recorded shops. `record.ts` records them on real JVMs. */
import { describe, expect, test } from 'vitest';
import { hasUnconfirmedState } from '../../../src/compare/state/confirm.ts';
import { runGate } from '../../../src/gate/gate.ts';
import { settle } from '../../../src/gate/settle.ts';
import { readMeasurement } from '../../../src/measure/store.ts';
import { defaultLimits } from '../../../src/model/limits.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { plain } from '../../../src/model/text.ts';
import { renderHtml } from '../../../src/report/html.ts';
import { renderMarkdown } from '../../../src/report/markdown.ts';
import { fixtureOf, SHOP_NAMES } from './shops.ts';

const shops = Object.fromEntries(
  await Promise.all(SHOP_NAMES.map(async (name) => [name, await readMeasurement(fixtureOf(name))])),
);
const oneBoot = (shop) => ({ ...shop, state: { ...shop.state, boots: 1 } });

async function gate(head, base = shops.base, policy = {}) {
  const outcome = await runGate({
    base: { measurement: base },
    head: { measurement: head },
    policy: { ...defaultPolicy, ...policy },
  });
  const { findings } = outcome.result;
  return {
    outcome,
    alarms: findings.filter(({ level }) => level !== 'note'),
    onState: findings.filter(({ kind }) => kind === 'bean-altered' || kind === 'advice-lost'),
    comment: renderMarkdown(outcome.result, { audience: 'comment' }),
  };
}

const rowsOf = ({ altered }) =>
  altered.map((row) => `${row.subject}: ${[row.what, row.before, row.after].map(plain).join(' | ')}`);

test('a swapped cache says in its own title what it lost', async () => {
  const { alarms } = await gate(shops.cacheSwapped);
  expect(alarms).toMatchObject([{ kind: 'bean-replaced', level: 'fail' }]);
  expect(plain(alarms[0].title)).toContain('TTL 10 min → none; values JSON → JDK serialization.');
});

test('the swap keeps its id against a baseline without these facts', async () => {
  const older = await gate(shops.cacheSwapped, { ...shops.base, state: undefined });
  expect(older.alarms.map(({ id }) => id)).toEqual((await gate(shops.cacheSwapped)).alarms.map(({ id }) => id));
});

test('a starter that drops nulls warns, is named, and both outputs are shown', async () => {
  const { alarms, comment } = await gate(shops.nullsDropped);
  expect(alarms).toMatchObject([{ kind: 'bean-altered', level: 'warn', subject: 'jacksonObjectMapper' }]);
  expect(plain(alarms[0].title)).toContain('"coupon":null → left out');
  expect(plain(alarms[0].why)).toContain('acme-client');
  expect(comment).toContain('{"orderId":7,"coupon":null,"createdAt"');
  expect(comment).toContain('{"orderId":7,"createdAt"');
});

test("a starter's post-processor is blamed for each bean that it altered", async () => {
  const { alarms } = await gate(shops.tunedByStarter);
  expect(alarms.map(({ level, why }) => [level, plain(why)])).toEqual([
    ['warn', expect.stringContaining('acme-client')],
  ]);
  expect(rowsOf(alarms[0]).sort()).toEqual([
    'billing: read timeout of the request factory | 5,000 | -1',
    'dataSource: auto commit | true | false',
    'jacksonObjectMapper: FAIL_ON_UNKNOWN_PROPERTIES | false | true',
  ]);
});

test('a part that a starter adds warns in a bean of your own, and not in one of Boot', async () => {
  const extended = (name) => {
    const beans = shops.base.state.beans.map((bean) =>
      bean.name === name ? { ...bean, facts: { ...bean.facts, retriers: { list: ['class:Retrying'] } } } : bean,
    );
    return { ...shops.tunedByStarter, state: { ...shops.base.state, beans } };
  };
  const withNone = {
    ...shops.base,
    state: {
      ...shops.base.state,
      beans: shops.base.state.beans.map((bean) => ({ ...bean, facts: { ...bean.facts, retriers: { list: [] } } })),
    },
  };
  expect((await gate(extended('billing'), withNone)).onState).toMatchObject([{ level: 'warn' }]);
  expect((await gate(extended('dataSource'), withNone)).onState).toMatchObject([{ level: 'note' }]);
});

test('a method that became final or private loses its advice', async () => {
  const { alarms } = await gate(shops.madeFinal);
  expect(alarms.map(({ level, title, fix }) => [level, plain(title), plain(fix)])).toEqual([
    ['warn', '@Transactional no longer applies to Ledger#post.', 'Remove final.'],
    ['warn', '@Cacheable no longer applies to Ledger#total.', expect.stringContaining('public')],
  ]);
  expect((await gate(shops.base, shops.madeFinal)).onState).toEqual([]);
});

test('what your own edits altered is a folded table, under each edit', async () => {
  const { alarms, onState, comment, outcome } = await gate(shops.ownTuning);
  expect(alarms).toEqual([]);
  const under = (edit) => onState.filter(({ why }) => plain(why).includes(edit)).flatMap(rowsOf);
  expect(under('shop.Clients')).toEqual(['billing: read timeout of the request factory | 5,000 | 9,000']);
  expect(under('spring.task.scheduling.pool.size')).toContain('@Scheduled: executor | 1 thread | 4 threads');
  expect(under('spring.datasource.hikari.maximum-pool-size')).toEqual(['dataSource: maximum pool size | 10 | 3']);
  expect(under('spring.jackson.property-naming-strategy').join()).toContain('"order_id":7');
  expect(comment).toMatch(/<summary>\d+ changes inside the beans/);
  expect(renderHtml(outcome)).toContain('"maximum pool size","10","3"');
});

test("a full cache is not checked, and Spring's own look-up tables are not worth saying so", async () => {
  const full = ['cacheManager', 'transactionAttributeSource'];
  const beans = shops.base.state.beans.map((bean) =>
    full.includes(bean.name) ? { ...bean, limits: ['entries'] } : bean,
  );
  const { outcome } = await gate({ ...shops.base, state: { ...shops.base.state, beans } });
  expect(beans.filter(({ limits }) => limits)).toHaveLength(2);
  expect(outcome.result.notChecked.map(plain)).toContain('collections of over 10,000 entries in cacheManager');
});

test('each key of a properties holder stands under its own edit, and a shared part is told once', async () => {
  const withFacts = (side, flag, keys) => {
    const extra = {
      'spring.jdbc-org.springframework.boot.autoconfigure.jdbc.JdbcProperties': { showSql: flag, openInView: flag },
      billing: { 'part.strict': flag },
      sslBundleRegistry: { 'client.part.strict': flag },
    };
    const beans = side.state.beans.map((bean) => ({ ...bean, facts: { ...bean.facts, ...extra[bean.name] } }));
    return { ...side, state: { ...side.state, beans }, settings: { ...side.settings, keys } };
  };
  const keys = ['spring.jdbc.open-in-view', 'spring.jdbc.show-sql'];
  const head = withFacts(
    shops.ownTuning,
    'flag:true',
    keys.map((key) => ({ key, file: 0, read: true })),
  );
  const { onState } = await gate(head, withFacts(shops.ownTuning, 'flag:false', []));
  for (const key of keys) {
    expect(onState.filter(({ why }) => plain(why).includes(key)).flatMap(rowsOf)).toEqual([
      `JdbcProperties: ${key} | false | true`,
    ]);
  }
  expect(onState.flatMap(rowsOf).filter((row) => row.includes('strict'))).toEqual([
    'billing: strict of the part | false | true',
  ]);
});

describe('what is observed', () => {
  const withJar = (name, observed) => ({
    ...shops.base,
    wiring: { ...shops.base.wiring, jars: [...shops.base.wiring.jars, { name, version: '1', loaded: 1 }] },
    state: { ...shops.base.state, ...observed },
  });

  test('another logging system warns, and names its jar', async () => {
    const { alarms } = await gate(withJar('log4j-core', { logging: 'a.Log4J2LoggingSystem' }));
    expect(alarms.map(({ title, why }) => plain([...title, ' ', ...why]))).toEqual([
      'The logging system changed: Logback → Log4J2. It came with adding log4j-core.',
    ]);
  });

  test('another executor warns when a jar brought it', async () => {
    const executors = { ...shops.base.state.executors, async: { class: 'a.SimpleAsyncTaskExecutor' } };
    const { alarms } = await gate(withJar('acme-tasks', { executors }));
    expect(alarms.map(({ title }) => plain(title))).toEqual([
      expect.stringMatching(/^The executor of @Async changed: \d+ threads → a new thread for each task\.$/),
    ]);
  });

  test("a date in another machine's time zone is the same JSON, and a number in its place is not", async () => {
    const written = (date) => ({
      ...shops.otherMachine,
      state: { ...shops.otherMachine.state, json: shops.base.state.json.replace(/"2001[^"]*"/, date) },
    });
    expect((await gate(written('"2001-02-03T13:05:06.000+09:00"'))).onState).toEqual([]);
    expect((await gate(written('981173106000'))).onState).toHaveLength(1);
  });
});

describe('stays quiet', () => {
  test.each(['harmlessStarter', 'withActuator', 'olderPatch'])('for %s, either way', async (name) => {
    for (const { onState } of [await gate(shops[name]), await gate(shops.base, shops[name])]) {
      expect(onState.filter(({ level, prominent }) => level !== 'note' || prominent)).toEqual([]);
    }
  });

  test('on another machine, though a pool follows its processors', async () => {
    expect(shops.otherMachine.state.executors.async.threads).toBe(14);
    expect(shops.base.state.executors.async.threads).not.toBe(14);
    expect((await gate(shops.otherMachine)).onState).toEqual([]);
  });

  test('against a baseline without these facts, and under `state: false`', async () => {
    expect((await gate(shops.nullsDropped, { ...shops.base, state: undefined })).onState).toEqual([]);
    expect((await gate(shops.nullsDropped, shops.base, { state: false })).onState).toEqual([]);
  });

  test('about a flag that differs from boot to boot', () => {
    const ledger = shops.base.state.beans.find(({ name }) => name === 'ledger');
    expect(ledger.facts).toEqual({});
  });
});

describe('a difference in one boot', () => {
  test('does not warn, and says how to confirm it', async () => {
    const { alarms, comment } = await gate(oneBoot(shops.tunedByStarter));
    expect(alarms).toEqual([]);
    expect(comment).toContain('One boot cannot confirm');
  });

  test('asks for a second boot only when it would warn', () => {
    const asks = ['tunedByStarter', 'ownTuning', 'withActuator'].map((name) =>
      hasUnconfirmedState(shops.base, oneBoot(shops[name])),
    );
    expect(asks).toEqual([true, false, false]);
  });

  test('is dropped when the second boot does not show it', async () => {
    const boots = [oneBoot(shops.tunedByStarter), oneBoot(shops.base)];
    const { head } = await settle({ base: shops.base, head: async () => boots.shift() }, { limits: defaultLimits });
    expect(head.state.boots).toBe(2);
    expect((await gate(head)).onState).toEqual([]);
  });
});
