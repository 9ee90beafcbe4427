import { beforeAll, describe, expect, it } from 'vitest';
import { runGate } from '../../../src/gate/gate.ts';
import { parsePolicy } from '../../../src/gate/policy/parse.ts';
import { dryBoot } from '../../../src/measure/dry.ts';
import { acceptLines } from '../../../src/model/policy.ts';
import { plain } from '../../../src/model/text.ts';
import { renderMarkdown } from '../../../src/report/markdown.ts';
import { DEFAULT_BOOT } from '../../support/service.ts';
import { billingJar, dryBilling, expectEveryFault, placeholder, prodLaunch, SECRET } from './billing.ts';

async function gate(base, head, policy = '') {
  const sides = { base: base && { measurement: base }, head: { measurement: head } };
  const { result } = await runGate({ ...sides, policy: parsePolicy(policy, '.bootgate.yml') });
  const news = result.findings.filter(({ level, prominent }) => level !== 'note' || prominent);
  const lines = news.map(({ level, title, why = [], fix = [], evidence: { place } }) =>
    [level, ...[title, why, fix].map(plain), place && `${place.file}:${place.line}`].filter(Boolean).join(' | '),
  );
  return { result, news, lines };
}

/** As the last release stored it. */
function older({ dry: { configuration, ...dry }, settings: { configServer, keys, ...settings }, ...rest }) {
  return { ...rest, dry, settings: { ...settings, keys: keys.map(({ unresolved, ...key }) => key) } };
}

let sound;
let broken;
let moved;

beforeAll(async () => {
  sound = await dryBilling({
    'shop.page-size': '1',
    'shop.page.size': '2',
    'db.host': 'db',
    'db.url': placeholder('db.host'),
  });
  broken = await expectEveryFault(DEFAULT_BOOT);
  moved = await dryBilling({
    'billing.key': placeholder('BILLING_KEY'),
    'billing.days': undefined,
    'billing.dais': '3',
    'db.url': placeholder('db.host'),
    'db.seed': `db/${placeholder('platform')}/data.sql`,
    'db.fine': `${placeholder('POOL:5')}${placeholder('random.int')}`,
    'tokens.issuer': 'auth.internal',
  });
}, 300_000);

describe('a dry boot of a configuration', () => {
  it('finds nothing in a sound one, and tells keys apart by their dots', () => {
    expect(sound.dry.configuration).toEqual([]);
    expect(sound.settings.keys.map(({ key }) => key)).toEqual(
      expect.arrayContaining(['shop.page-size', 'shop.page.size']),
    );
  });

  it('fails each edit that stops the boot, and prints no value', async () => {
    const { result, lines } = await gate(sound, broken);
    expect(lines).toMatchInlineSnapshot(`
      [
        "fail | The service will not start: limits.properties is not in the jar. | spring.config.import in application-prod.properties (line 12) requires it from the class path. | Add the file or correct its name. If it may be absent, put optional: before its location. | application-prod.properties:12",
        "fail | The service will not start: the value of billing.days in application-prod.properties (line 1) does not convert to int. | It is read by the bean billing. | Correct the value. | application-prod.properties:1",
        "fail | The service will not start: the value of jobs.weekly in application-prod.properties (line 2) is not valid for @Scheduled. | It is read by the bean jobs. | Correct the value. | application-prod.properties:2",
        "fail | The service will not start: the value of mail.max-tries in application-prod.properties (line 8) breaks @Max. | Boot validates Mail when it binds it. | Correct the value, or the constraint. | application-prod.properties:8",
        "fail | The service will not start: Retry rejects the value of retry.pause in application-prod.properties (line 9). | A setter or a check of its own throws an exception. | Correct the value. A full boot logs the exception's message. | application-prod.properties:9",
        "fail | The service will not start: the value of tokens.state in application-prod.properties (line 6) does not convert to Thread.State. | It is read by Tokens. | Correct the value. | application-prod.properties:6",
        "fail | The service will not start: tokens.validity-seconds in application-prod.properties (line 5) is not a key of Tokens. | That class is bound with ignoreUnknownFields = false. | Rename it to tokens.validity-in-seconds. | application-prod.properties:5",
        "fail | The service will not start: the value of client.pool-size in application-prod.properties (line 10) does not convert to Integer. | It is read by Client. | Correct the value. | application-prod.properties:10",
        "fail | The service will not start: the value of server.compression.enabled in application-prod.properties (line 11) does not convert to Boolean. | It is read by ServerProperties. | Correct the value. | application-prod.properties:11",
        "fail | The service will not start: root is not set, and the bean hooks reads it through hooks.path in application-prod.properties (line 3). | No file of this profile sets it. | Set it for this profile, or correct the name. If production supplies it, as a variable or from a config server, add this finding's id to accept in the policy. | application-prod.properties:3",
        "fail | The service will not start: jobs.nightly, mail.from, billing.key and quota.plan are not set. | application-prod.properties no longer supplies them. jobs.nightly: the bean jobs reads it in @Scheduled. | Put them back. If production supplies them, as a variable or from a config server, add this finding's id to accept in the policy. | application-prod.properties:3",
        "note | The deploy now needs SKEW. | SKEW: Tokens reads it through tokens.skew in application-prod.properties (line 7). | Set this variable in the environment before you deploy. | application-prod.properties:7",
      ]
    `);
    expect(renderMarkdown(result, { audience: 'comment' }) + JSON.stringify(result)).not.toContain(SECRET);
  });

  it('tells a misspelt key, a placeholder without a key and a new variable apart', async () => {
    expect((await gate(sound, moved)).lines).toMatchInlineSnapshot(`
      [
        "fail | The service will not start: billing.days is not set, and the bean billing reads it in @Value. | application-prod.properties (line 9) sets billing.dais instead. | Rename billing.dais to billing.days. | application-prod.properties:9",
        "fail | db.url in application-prod.properties (line 10) holds \${db.host}, which names no key. | application-prod.properties no longer supplies it. Boot's binder leaves such a placeholder in the value as text. | Put it back. If production supplies it, as a variable or from a config server, add this finding's id to accept in the policy. | application-prod.properties:10",
        "warn | db.seed in application-prod.properties (line 11) holds \${platform}, which names no key. | No file of this profile sets it. Boot's binder leaves such a placeholder in the value as text. | Set it for this profile, or correct the name. If production supplies it, as a variable or from a config server, add this finding's id to accept in the policy. | application-prod.properties:11",
        "note | The deploy now needs BILLING_KEY. | BILLING_KEY: the bean invoices reads it through billing.key in application-prod.properties (line 1). | Set this variable in the environment before you deploy. | application-prod.properties:1",
      ]
    `);
  });

  it('notes a new variable in a file even when this machine has it', async () => {
    const jar = await billingJar({ 'billing.key': placeholder('BILLING_SECRET') });
    const { lines } = await gate(sound, await dryBoot(prodLaunch(jar, { env: { BILLING_SECRET: SECRET } })));
    expect(lines).toEqual([expect.stringContaining('note | The deploy now needs BILLING_SECRET.')]);
  });

  it('leaves to production what the baseline lacked too', async () => {
    expect((await gate(broken, broken)).lines).toEqual([]);
    expect((await gate(moved, moved)).lines).toEqual([]);
  });

  it('lets a key go that a variable of the baseline sets anyway', async () => {
    expect((await gate(moved, broken)).lines.join()).not.toContain('billing.key');
  });

  it('passes once the findings are accepted', async () => {
    const { news } = await gate(sound, broken);
    expect((await gate(sound, broken, acceptLines(news))).result.verdict).toBe('pass');
  });

  it('holds against an older baseline only what that shows to be new', async () => {
    expect((await gate(older(broken), broken)).lines).toEqual([]);
    expect((await gate(older(moved), moved)).lines).toEqual([]);
    expect((await gate(older(sound), moved)).news.map(({ subject }) => subject).sort()).toEqual([
      'billing.days',
      'db.host',
    ]);
  });

  it('only suspects without a baseline', async () => {
    const { result, lines } = await gate(undefined, broken);
    expect(result.verdict).toBe('pass');
    expect(lines).toContainEqual(expect.stringContaining('note | The service may not start: limits.properties'));
  });

  it('names the line of a file that is not valid YAML', async () => {
    const yaml = `shop:\n  url: ${placeholder('URL')}\n password: ${SECRET}\n`;
    const { result, lines } = await gate(sound, await dryBilling({}, DEFAULT_BOOT, { 'application.yml': yaml }));
    expect(lines).toContainEqual(
      expect.stringContaining('fail | The service will not start: application.yml (line 3)'),
    );
    expect(renderMarkdown(result, { audience: 'comment' })).not.toContain(SECRET);
  });
});
