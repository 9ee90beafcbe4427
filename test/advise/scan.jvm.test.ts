import { beforeAll, describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { runGate } from '../../src/gate/gate.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { buildGoodSample, buildSample } from '../support/sample.ts';
import { provesAwkwardLibrary } from './awkward-library.ts';
import { booted, quickLaunch, textOf } from './boot.ts';
import { adviceOn, withoutScans } from './follow.ts';

describe('on the sample', () => {
  let before: Measurement;
  let advice: Advice[];
  let scans: Advice[];

  beforeAll(async () => {
    before = await booted(await buildGoodSample());
    advice = advise(before);
    scans = ['acme.users', 'acme.cache'].map((name) => adviceOn(advice, `replace-scan:${name}`));
  });

  test('the advice counts what a scan reads, finds and needs, and lists what goes', () => {
    const users = textOf(scans[0]);
    expect(users).toContain('reads 4,006 classes to find 6 beans, of which the service needs 3');
    expect(users).toContain('userDirectory is used by quoteController');
    expect(users).toContain('userNames is needed by userDirectory');
    expect(users).toContain('auditFilter acts without being injected');
    expect(users).toContain('endpoints they serve: userAdminController and userExportController');
    expect(users).toContain('nothing kept asks for them: userExporter');
    expect(users).toContain('A boot cannot show look-ups by name');
    expect(textOf(scans[1])).toContain('cacheManager makes CacheAutoConfiguration back off');
  });

  test("advice is ranked by its saving, and leaves the service's own scan alone", () => {
    const savings = advice.map((each) => each.savesMs);
    expect(savings).toEqual(savings.toSorted((a, b) => b - a));
    expect(advice.filter((each) => each.kind === 'replace-scan')).toHaveLength(2);
  });

  test.each(['import', 'starter'] as const)(
    'the %s form compiles, passes the gate and ends the scans',
    async (form) => {
      const launch = quickLaunch(await buildSample(withoutScans(scans, form)));
      const { result, head } = await runGate({
        base: { measurement: before },
        head: { launch },
        // One boot: small timing suspicions would ask for more, and what is at stake here is the wiring.
        policy: { ...defaultPolicy, limits: { ...defaultPolicy.limits, warnMs: 2000 } },
        sample: false,
      });
      expect(result.findings.filter((finding) => finding.level === 'fail')).toEqual([]);
      expect(result.verdict).toBe('pass');

      const scanned = head.boots[0].spans.filter((span) => span.kind === 'scan').map((span) => span.name);
      expect(scanned).toContain('shop');
      expect(scanned.filter((name) => name.startsWith('acme'))).toEqual([]);

      const beans = head.wiring?.beans ?? [];
      const fromLibraries = beans
        .map((bean) => bean.class)
        .filter((name) => /^acme\..*(?<!AutoConfiguration)$/.test(name));
      expect(fromLibraries.sort()).toEqual([
        'acme.cache.CacheSetup',
        'acme.users.UserDirectory',
        'acme.users.UserNames',
        'acme.users.audit.AuditFilter',
      ]);
      expect(beans.find((bean) => bean.name === 'cacheManager')?.origin).toMatchObject({
        class: 'acme.cache.CacheSetup',
        jar: 'acme-cache',
      });
      expect(advise(head).filter((each) => each.kind === 'replace-scan')).toEqual([]);
    },
  );
});

describe('on an awkward library', () => provesAwkwardLibrary('3.5.16', 'import'));
