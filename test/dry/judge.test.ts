/** The gate on recorded dry boots of the shop, whose profiles stand in for the edits of a pull request. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runGate } from '../../src/gate/gate.ts';
import { parsePolicy } from '../../src/gate/policy/parse.ts';
import { underProfiles } from '../../src/measure/dry.ts';
import { readMeasurement, writeMeasurement } from '../../src/measure/store.ts';
import { launchOf } from '../../src/model/launch.ts';
import { plain } from '../../src/model/text.ts';
import { renderHtml } from '../../src/report/html.ts';
import { renderMarkdown } from '../../src/report/markdown.ts';
import { scratchDirectory } from '../cli/run.ts';
import { wiringCases } from '../compare/wiring/cases/index.ts';
import { keyOf, recorded } from '../compare/wiring/recorded.ts';
import { readable } from '../compare/wiring/services.ts';
import { recordedDry } from './recorded.ts';

const scratch = scratchDirectory();

function under(label: string, boot) {
  const profiles = label.split(',');
  return { ...boot, wiring: { ...boot.wiring, profiles }, dry: { ...boot.dry, profiles } };
}

const shop = (edit: string) => under('prod', recordedDry(`shop prod${edit && `,${edit}`}`));

async function gate(base, head, policy = '') {
  const sides = { base: base && { measurement: base }, head: { measurement: head } };
  const outcome = await runGate({ ...sides, policy: parsePolicy(policy, '.bootgate.yml') });
  const { result } = outcome;
  return {
    outcome,
    result,
    notices: [...result.notices, ...result.notChecked].map(plain).join('\n'),
    ...readable(result.findings),
  };
}

describe('the deploy that will not start', () => {
  test('a new service that needs a bean of dev fails, and names both ends', async () => {
    const { result, alarms } = await gate(shop(''), shop('signup'));
    expect(result.verdict).toBe('fail');
    expect(alarms).toMatchObject([
      {
        kind: 'injection-missing',
        title: 'The service will not start: signup needs a bean of type Broken.Mailer, and there is none.',
        why: 'shop.Broken$DevMailer would supply it, but has @Profile("dev").',
      },
    ]);
  });

  test('so does a point that had its bean', async () => {
    const { alarms } = await gate(shop('signup,dev'), shop('signup'));
    expect(alarms).toMatchObject([{ level: 'fail', kind: 'injection-missing', evidence: { before: 'devMailer' } }]);
  });

  test('each way to break it is one failure', async () => {
    const { alarms } = await gate(shop(''), shop('broken'));
    expect(
      alarms.map(({ level, title, why, fix }) => [level, title, why, fix].join(' | ')).sort(),
    ).toMatchInlineSnapshot(`
      [
        "fail | The service will not start: exporter needs a bean of type Sound.Codec named csv, and none fits. | Its qualifier or its type arguments rule out json and xml. | Define such a bean, or make the injection optional.",
        "fail | The service will not start: plugins needs a bean of type Broken.Plugin, and there is none. |  | Define such a bean, or make the injection optional.",
        "fail | The service will not start: scheduler needs one bean of type Runnable, and 2 fit: nightly and hourly. |  | Mark one of them @Primary, or name one with @Qualifier in the field Broken.Scheduler.task.",
        "fail | The service will not start: signup needs a bean of type Broken.Mailer, and there is none. | shop.Broken$DevMailer would supply it, but has @Profile("dev"). | Define such a bean for this profile too, or give signup the same @Profile("dev").",
        "fail | The service will not start: stock needs a bean of type Sound.Store, and none fits. | Its qualifier or its type arguments rule out names and prices. | Define such a bean, or make the injection optional.",
        "fail | The service will not start: warmUp needs the bean schema, and there is none. |  | Define such a bean, or remove the @DependsOn.",
      ]
    `);
  });

  test.each([
    ['the bean is defined for the profile too', '', 'signup,dev'],
    ['a FactoryBean of unknown type may supply it', '', 'signup,opaque'],
    ['the baseline has the same gap', 'signup', 'signup'],
  ])('stays silent when %s', async (_, before, after) => {
    expect((await gate(shop(before), shop(after))).alarms).toEqual([]);
  });

  test('is only a note without a baseline', async () => {
    const { all } = await gate(undefined, shop('signup'));
    expect(all).toMatchObject([{ level: 'note', title: expect.stringContaining('may not start: signup') }]);
  });
});

describe('a dry check', () => {
  test('says that no time was judged, checks no budget, and lists what it created', async () => {
    const { result, outcome, all } = await gate(shop(''), shop(''), 'budgets: { beans: { gateway: 1ms } }');
    expect(all).toEqual([]);
    expect(result).toMatchObject({ dry: true, advice: [], dryBoots: [{ profile: 'prod', compared: true }] });
    for (const report of [renderMarkdown(result, { audience: 'comment' }), renderHtml(outcome)]) {
      expect(report).toMatch(/no time was judged/i);
      expect(report).toContain('forced');
    }
  });

  test('does not guess a class', async () => {
    const { all } = await gate(undefined, shop(''), 'expect: [{ bean: gateway, class: CardGateway }]');
    expect(all).toMatchObject([{ level: 'note', title: expect.stringContaining('only its declared type') }]);
  });
});

describe('dry profiles beside the timed boot', () => {
  const [droppedScan] = wiringCases;
  const [before, after] = [droppedScan.base, droppedScan.head].map((service) => ({
    timed: recorded(service),
    dry: recordedDry(keyOf(service)),
  }));
  const withProfiles = (timed, boots) => ({
    ...timed,
    dryProfiles: Object.entries(boots).map(([label, boot]) => under(label, boot)),
  });
  const base = withProfiles(before.timed, { prod: before.dry, 'prod,eu': before.dry });
  const swappedInProd = withProfiles(before.timed, { prod: after.dry, 'eu,prod': after.dry });

  test('a finding that all share appears once, and one entry accepts it', async () => {
    const head = withProfiles(after.timed, { prod: after.dry, 'prod,eu': after.dry });
    const { alarms } = await gate(base, head);
    expect(alarms).toMatchObject([{ subject: 'cacheManager', profiles: ['default', 'prod', 'prod,eu'] }]);
    expect((await gate(base, head, `accept: [{ id: "${alarms[0].id}", reason: Wanted }]`)).alarms).toEqual([]);
  });

  test('accept can name a profile', async () => {
    const { alarms } = await gate(base, swappedInProd);
    expect(alarms).toMatchObject([{ level: 'fail', profiles: ['prod', 'eu,prod'] }]);
    const policy = `accept: [{ id: "${alarms[0].id}", profile: eu, reason: Wanted }]`;
    expect((await gate(base, swappedInProd, policy)).alarms).toMatchObject([{ profiles: ['prod'] }]);
  });

  test.each([
    ['', []],
    [', profile: eu', [{ level: 'fail', profiles: ['eu,prod'] }]],
    [', profile: prdo', [{ level: 'warn', title: expect.stringContaining('no boot ran with that profile') }]],
  ])('expect holds for the boots that it names: %s', async (scope, expected) => {
    const policy = `expect: [{ bean: cacheManager, origin: CacheSetup${scope} }]`;
    expect((await gate(undefined, swappedInProd, policy)).alarms).toMatchObject(expected);
  });

  test('a dry boot is never compared with a timed one, or with another profile', async () => {
    for (const [older, head] of [
      [before.timed, swappedInProd],
      [before.timed, after.dry],
      [before.dry, after.timed],
      [under('eu', before.dry), under('prod', after.dry)],
    ]) {
      const { all, notices } = await gate(older, head);
      expect(all).toEqual([]);
      expect(notices).toMatch(/the baseline has no finished dry boot|compared with nothing/);
    }
  });

  test.each([
    ['fails when it newly does not start', {}, base, 'fail'],
    ['warns when it lacks a connection or a secret', { blocked: true }, base, 'warn'],
    ['warns when the baseline did not start either', {}, undefined, 'warn'],
  ])('a profile %s', async (_, marks, older, level) => {
    const failure = { reason: 'exception', cause: 'It threw.', fix: 'Mend it.' };
    const head = withProfiles(before.timed, { prod: { ...before.dry, failure, dry: { ...before.dry.dry, ...marks } } });
    expect((await gate(older ?? head, head)).alarms).toMatchObject([{ level, profiles: ['prod'] }]);
  });

  test('they survive the baseline file, as does a dry check', async () => {
    for (const stored of [{ ...base, environment: before.dry.environment }, shop('broken')]) {
      await writeMeasurement(join(scratch, 'baseline.json'), stored);
      const { dry, dryProfiles } = await readMeasurement(join(scratch, 'baseline.json'));
      expect({ dry, dryProfiles }).toEqual({ dry: stored.dry, dryProfiles: stored.dryProfiles });
    }
  });

  test('a dry profile replaces the profiles among the arguments', () => {
    const javaArgs = ['-Dspring.profiles.active=ci', '-Xmx1g'];
    const launch = launchOf({ jar: 'shop.jar' }, { javaArgs, serviceArgs: ['--spring.profiles.active=ci', '--a=b'] });
    expect(underProfiles(launch, ['prod'])).toMatchObject({
      profiles: ['prod'],
      javaArgs: ['-Xmx1g'],
      serviceArgs: ['--a=b'],
    });
  });
});
