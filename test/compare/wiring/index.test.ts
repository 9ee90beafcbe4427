import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { findingSchema } from '../../../src/model/finding.ts';
import { declared, measured, scanned } from './data.ts';
import { readable } from './services.ts';

const jars = ['acme', 'other'].map((name) => ({ name, version: '1', loaded: 1 }));
const library = { class: 'acme.Setup', jar: 'acme', owner: 'library' };
const withClient = (className, origin, more = {}) =>
  measured({ jars, beans: [scanned('app'), declared('client', className, origin)], ...more });
const acmeScanned = { scans: ['demo', 'acme'].map((name) => ({ package: name, askedBy: 'demo.App' })) };
const fallback = (name) => ({ class: `other.${name}`, jar: 'other', owner: 'auto-configuration' });

test('an id holds the before and the after, so a later change to the same bean gets another', () => {
  const base = withClient('x.Fast', library, acmeScanned);
  const idFor = (className, source) => compareWiring(base, withClient(className, fallback(source)))[0].id;

  expect(idFor('x.Fast', 'A')).toMatch(/^bean-replaced:client:[0-9a-f]{10}$/);
  expect(idFor('x.Fast', 'A')).toBe(idFor('x.Fast', 'A'));
  expect(new Set([idFor('x.Fast', 'A'), idFor('x.Slow', 'A'), idFor('x.Fast', 'B')]).size).toBe(3);
});

test('an unrelated new bean leaves the id of a failure as it was', () => {
  const base = withClient('x.Fast', library, acmeScanned);
  const head = withClient('x.Fast', fallback('A'));
  const [{ id }] = compareWiring(base, head);

  head.wiring.beans.push(scanned('invoices'));

  expect(compareWiring(base, head)[0].id).toBe(id);
});

test('wiring that was not recorded is not read as removed', () => {
  const base = withClient('x.Fast', library, acmeScanned);

  expect(compareWiring(base, { ...base, wiring: undefined })).toEqual([]);
  expect(compareWiring(base, measured({ beans: [] }))).toEqual([]);
});

test('a scan hook that did not attach is not read as a dropped scan path', () => {
  const audit = scanned('audit', {
    types: ['org.springframework.boot.CommandLineRunner'],
    origin: { ...library, how: 'scanned' },
  });
  const base = measured({ jars, beans: [scanned('app'), audit], ...acmeScanned });
  const head = measured({ jars, scans: [] });

  expect(readable(compareWiring(base, head)).alarms).toMatchObject([{ why: 'acme is no longer scanned.' }]);
  expect(readable(compareWiring(base, { ...head, missingHooks: ['wiring:scans'] })).alarms).toEqual([]);
});

test('a build with Spring AOT is not compared bean by bean with one without', () => {
  const findings = compareWiring(withClient('x.Fast', library), withClient('x.Slow', fallback('A'), { aot: true }));

  expect(readable(findings).all).toMatchObject([{ level: 'note', title: expect.stringContaining('AOT') }]);
});

test('a client context that starts on first use may come and go, but a lost bootstrap context warns', () => {
  const withContext = (context) => measured({ beans: [scanned('app'), scanned('helper', { context })] });

  expect(compareWiring(withContext('FeignClientFactory-users'), measured())).toEqual([]);
  expect(compareWiring(withContext('bootstrap'), measured())).toMatchObject([{ level: 'warn', subject: 'bootstrap' }]);
  const [base, head] = [withContext('bootstrap'), measured()].map((each) => ({ ...each, settings: {} }));
  expect(compareWiring(base, head)).toMatchObject([{ level: 'note', subject: 'bootstrap' }]);
});

test('a cycle through 10,000 beans is one short warning', () => {
  const chain = (closed) =>
    Array.from({ length: 10_000 }, (_, at) =>
      scanned(`link${at}`, { dependencies: at > 0 ? [`link${at - 1}`] : closed ? ['link9999'] : [] }),
    );

  const { all } = readable(compareWiring(measured({ beans: chain(false) }), measured({ beans: chain(true) })));

  expect(all).toMatchObject([{ kind: 'dependency-cycle', title: expect.stringMatching(/^10,000 beans .{0,200}$/) }]);
});

const names = fc.constantFrom('a', 'b', 'c', 'd', 'e|`', 'f#1');
const origins = fc.constantFrom({ class: 'demo.Setup' }, library, fallback('A'), fallback('B'));
const beans = fc.uniqueArray(
  fc
    .tuple(names, fc.constantFrom('x.Fast', 'x.Slow'), origins, fc.array(names, { maxLength: 2 }), fc.boolean())
    .map(([name, type, origin, dependencies, primary]) => ({ ...declared(name, type, origin), dependencies, primary })),
  { minLength: 1, selector: ({ name }) => name },
);

test('any wiring equals itself in any order, and any two give valid findings with distinct ids', () => {
  fc.assert(
    fc.property(beans, beans, (some, others) => {
      const base = measured({ jars, beans: some });
      expect(compareWiring(base, measured({ jars, beans: structuredClone(some).reverse() }))).toEqual([]);
      const findings = compareWiring(base, measured({ jars, beans: others }));
      expect(new Set(findings.map((finding) => findingSchema.parse(finding).id)).size).toBe(findings.length);
    }),
    { seed: 5, numRuns: 200 },
  );
});

test('a lost filter fails, and a lost controller does not', () => {
  const lose = (bean) => {
    const scannedIn = { ...bean, origin: { ...library, how: 'scanned' } };
    return compareWiring(measured({ jars, beans: [scanned('app'), scannedIn], ...acmeScanned }), measured({ jars }));
  };

  expect(lose(scanned('audit', { types: ['jakarta.servlet.Filter'] }))).toMatchObject([{ level: 'fail' }]);
  expect(lose(scanned('pagesController'))).toMatchObject([{ level: 'note' }]);
});

test('a condition that does not tell what it read is said to have no known cause', () => {
  const outcome = (matched) => [
    { source: 'other.A', context: '', matched, outcomes: [{ condition: 'OnMoon', matched }] },
  ];
  const base = withClient('x.Fast', fallback('A'), { conditions: outcome(true) });

  expect(readable(compareWiring(base, measured({ jars, conditions: outcome(false) }))).alarms).toMatchObject([
    { level: 'warn', why: expect.stringContaining('not known'), fix: expect.stringContaining('--debug') },
  ]);
});

test('a bean that is no longer created fails after an upgrade, and means nothing in a dry boot', () => {
  const traits = { annotations: ['x.KafkaListener'], initMethods: [], wants: [] };
  const at = (version, created) =>
    measured({
      jars: [{ name: 'acme', version, loaded: 1 }],
      beans: [scanned('app'), { ...declared('inbox', 'acme.Inbox', library), traits, created }],
    });

  expect(readable(compareWiring(at('1', true), at('2', false))).alarms).toMatchObject([
    { level: 'fail', title: expect.stringContaining('@KafkaListener'), why: 'acme went from 1 to 2.' },
  ]);
  expect(readable(compareWiring({ ...at('1', true), dry: {} }, { ...at('2', false), dry: {} })).alarms).toEqual([]);
});

test("Spring's bean that a new Boot line refines to a subclass is a note, and another class fails", () => {
  const spring = (name) => `org.springframework.security.${name}`;
  const origin = { class: spring('Setup'), jar: 'spring-security-config', owner: 'auto-configuration' };
  const at = (bootVersion, name, jar, types) =>
    measured({
      bootVersion,
      jars: ['spring-security-config', 'spring-security-web', 'spring-session'].map((each) => ({
        name: each,
        version: bootVersion,
        loaded: 1,
      })),
      beans: [{ ...declared('chain', spring(name), origin), jar, types }],
    });
  const alarmsFor = (types) =>
    readable(
      compareWiring(
        at('2.7.18', 'Proxy', 'spring-security-web', []),
        at('3.5.16', 'Composite', 'spring-session', types),
      ),
    ).alarms;

  expect(alarmsFor([spring('Proxy')])).toEqual([]);
  expect(alarmsFor([])).toMatchObject([{ level: 'fail', subject: 'chain' }]);
});
