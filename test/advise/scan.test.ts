import { describe, expect, test } from 'vitest';
import { advise } from '../../src/advise/index.ts';
import type { Measurement } from '../../src/model/measurement.ts';
import type { Traits } from '../../src/model/traits.ts';
import { adviceOn, textOf } from './follow.ts';
import { recorded, withBean, withoutTraits, withWiring } from './recorded.ts';

const sample = await recorded('advice/sample');
const pitfalls = await recorded('advice/pitfalls');

const allText = (measurement: Measurement) => advise(measurement).map(textOf).join('\n');
const withTraits = (name: string, changes: Partial<Traits>) =>
  withBean(pitfalls, name, ({ traits }) => ({ traits: traits && { ...traits, ...changes } }));

test('the advice counts what a scan reads, finds and needs, and lists what goes', () => {
  const users = textOf(adviceOn(advise(sample), 'replace-scan:acme.users'));
  expect(users).toContain('reads 4,006 classes to find 6 beans, of which the service needs 3');
  expect(users).toContain('userDirectory is used by quoteController');
  expect(users).toContain('userNames is needed by userDirectory');
  expect(users).toContain('auditFilter acts without being injected');
  expect(users).toContain('endpoints they serve: userAdminController and userExportController');
  expect(users).toContain('nothing kept asks for them: userExporter');
  expect(allText(sample)).toContain('cacheManager makes CacheAutoConfiguration back off');
});

test("advice is ranked by its saving, and leaves a small scan of the service's own package alone", () => {
  const savings = advise(sample).map((each) => each.savesMs);
  expect(savings).toEqual(savings.toSorted((a, b) => b - a));
  expect(
    advise(sample)
      .flatMap(({ kind, subject }) => (kind.endsWith('-scan') ? subject : []))
      .sort(),
  ).toEqual(['acme.cache', 'acme.users']);
});

describe('a scan inside a wider one', () => {
  /** The inner scans are quick, as the outer ones have read their classes. This makes them worth advice. */
  const slowed = (measurement: Measurement): Measurement => ({
    ...measurement,
    boots: measurement.boots.map((boot) => ({
      ...boot,
      spans: boot.spans.map((span) => (span.kind === 'scan' ? { ...span, wall: 400, cpu: 400, queue: 0 } : span)),
    })),
  });
  const COVERED = 'the scan of corp.lib finds the same beans';

  test('is called needless when neither has a filter', () => {
    expect(allText(slowed(pitfalls))).toContain(
      'Remove corp.mail.smtp from the scan paths of More: the scan of corp.mail',
    );
    expect(allText(slowed(withTraits('libraries', { scanOptions: [] })))).toContain(COVERED);
  });

  test('is replaced with its beans when the wider one has a filter', () => {
    const users = adviceOn(advise(slowed(pitfalls)), 'replace-scan:corp.lib.users');
    expect(textOf(users)).not.toContain(COVERED);
    expect(users.snippets[0].code).toContain('corp.lib.users.Users.class');
  });

  test('is not called needless when the wider one depends on a condition', () => {
    const annotations = ['org.springframework.context.annotation.Conditional'];
    expect(allText(slowed(withTraits('libraries', { scanOptions: [], annotations })))).not.toContain(COVERED);
  });

  test('is not called needless when an older measurement does not show the filters', () => {
    expect(allText(slowed(withoutTraits(pitfalls, 'scanOptions')))).not.toContain('finds the same beans');
  });
});

test('a scan that names or scopes its beans is not replaced by imports', () => {
  expect(allText(withTraits('libraries', { scanOptions: ['nameGenerator'] }))).not.toContain('scan of corp.lib:');
});

describe("a scan of the service's own generated classes", () => {
  const narrowing = (measurement: Measurement) => adviceOn(advise(measurement), 'narrow-scan:shop');

  test("is narrowed to the packages with components, a switched-off profile's included", () => {
    expect(narrowing(pitfalls).hint).toBe(false);
    expect(textOf(narrowing(pitfalls))).toContain(
      'Scan shop.admin, shop.core, shop.web and shop.scan in place of shop',
    );
  });

  test('finds components one by one when they lie among the generated classes', () => {
    const { code } = narrowing(withWiring(pitfalls, { ownPackages: [{ name: 'shop', classes: 2008 }] })).snippets[0];
    expect(code).toContain('@ComponentScan(basePackages = "shop", resourcePattern = "Wallet.class")');
    expect(code).not.toContain('"*.class"');
  });

  test("is only a hint when an older measurement lacks the packages' sizes", () => {
    const older = narrowing(withWiring(pitfalls, { ownPackages: undefined }));
    expect(older.hint).toBe(true);
    expect(older.snippets[0].code).toContain('basePackages = {"shop", "shop.admin", "shop.core", "shop.web"}');
  });
});
