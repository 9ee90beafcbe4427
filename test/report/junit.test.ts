import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { say } from '../../src/model/text.ts';
import { oneLine } from '../../src/report/escape.ts';
import { renderJunit } from '../../src/report/junit.ts';
import { failure, regression, replaced, resultOf, slower } from './data.ts';
import { HOSTILE_NAMES, hostileResult } from './hostile.ts';

/** The production `Char` of XML 1.0, which the parser does not check. */
const XML_CHARACTERS = /^[\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u;
const parser = new XMLParser({
  ...{ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true, trimValues: false },
  isArray: (tag) => tag === 'testcase',
});

function suiteOf(result) {
  const xml = renderJunit(result);
  expect(XMLValidator.validate(xml)).toBe(true);
  expect(xml).toMatch(XML_CHARACTERS);
  return parser.parse(xml).testsuites.testsuite;
}

test('each finding is a case, and only one that fails the gate is a failure', () => {
  const warning = { ...replaced, level: 'warn' };
  const accepted = { ...replaced, level: 'note', accepted: { by: 'policy', reason: 'On purpose', was: 'fail' } };
  const timed = { ...slower, headline: say`bean ${'priceCache'} is slower` };

  const suite = suiteOf(resultOf({ findings: [replaced, timed, warning, accepted] }));

  expect(suite).toMatchObject({ name: 'bootgate.shop', tests: '4', failures: '2' });
  expect(suite.testcase.map((each) => [each.name, 'failure' in each])).toEqual([
    ['fail: cacheManager now comes from Spring Boot.', true],
    ['fail: bean priceCache is slower', true],
    ['warn: cacheManager now comes from Spring Boot.', false],
    ['accepted: cacheManager now comes from Spring Boot.', false],
  ]);
  expect(suite.testcase[0].failure['#text']).toMatch(
    /Why: acme.cache is no longer scanned.*Fix: Add @Import\(CacheSetup.class\).*\naccept:\n {2}- id: bean-replaced:/s,
  );
  expect(suite.testcase[1].failure['#text']).toMatch(/40 ms.*1\.7 s.*waits on a socket/s);
  expect(suite.testcase[3]['system-out']).toContain('On purpose');
});

test('with no finding one case passes, and tells what was not checked', () => {
  const { testcase, failures } = suiteOf(resultOf({ notChecked: [say`the routes of ${'/legacy/*'}`] }));
  expect(failures).toBe('0');
  expect(testcase).toMatchObject([
    { name: 'no findings', 'system-out': expect.stringContaining('Not checked: the routes of /legacy/*.') },
  ]);
});

test('report-only fails no case', () => {
  expect(suiteOf({ ...regression, verdict: 'pass', reportOnly: true })).toMatchObject({ tests: '2', failures: '0' });
});

test('long names that start alike stay apart, and short enough', () => {
  const findings = ['a', 'b'].map((end) => ({ ...replaced, title: ['x'.repeat(300) + end] }));
  const names = suiteOf(resultOf({ findings })).testcase.map(({ name }) => name);
  expect(new Set(names).size).toBe(2);
  expect(Math.max(...names.map((name) => name.length))).toBeLessThanOrEqual(255);
});

test("a failed boot gives its cause, and none of the service's output", () => {
  const result = resultOf({ failure, findings: [{ ...replaced, kind: 'boot-failed' }] });
  expect(suiteOf(result).testcase[0].failure['#text']).toContain('Bean: priceCache');
  expect(renderJunit(result)).not.toContain('SECRET');
});

test.each([...HOSTILE_NAMES, '"/><testcase name="x', ']]>', 'nul\u0000', 'half\ud800'])('%j stays text', (name) => {
  const result = hostileResult(name);
  const { testcase } = suiteOf(result);
  expect(testcase).toHaveLength(result.findings.length);
  expect(testcase[0].classname).toBe(oneLine(`bootgate.${name}`));
  expect(renderJunit(result)).not.toMatch(/^\s*::|##\[/m);
});

test('a name cannot attach a file, or hold what XML cannot', () => {
  const [{ classname }] = suiteOf(hostileResult('[[ATTACHMENT|.env]]\uffff')).testcase;
  expect(classname).toBe('bootgate.[ [ATTACHMENT|.env]]\\uffff');
  expect(renderJunit(hostileResult('[[[ATTACHMENT|.env]]'))).not.toContain('[[ATTACHMENT');
});
