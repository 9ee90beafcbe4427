import { beforeAll, describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import { runGate } from '../../src/gate/gate.ts';
import type { Advice } from '../../src/model/advice.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { buildGoodSample, buildSample } from '../support/sample.ts';
import { provesAwkwardLibrary } from './awkward-library.ts';
import { booted, quickLaunch } from './boot.ts';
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
