/** Every sentence about a bean must be true of the two measurements. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareWiring } from '../../../src/compare/wiring/index.ts';
import { withOwnership } from '../../../src/model/ownership.ts';
import { plain } from '../../../src/model/text.ts';
import { wiringCases } from './cases/index.ts';
import { measured } from './data.ts';
import { readRecordings, recorded } from './recorded.ts';

const NAMES = String.raw`([^\s,]+(?:, [^\s,]+)*(?: and [^\s,]+?)?)(?: more)?`;
const SAYS_CAME = [
  /^(\S+) is new\b/,
  /^(\S+) takes the place of/,
  new RegExp(` (?:adds?|gains|are new:) ${NAMES}\\.$`),
];
const SAYS_WENT = [
  /^(\S+) is gone\b/,
  new RegExp(` (?:loses|are gone:) ${NAMES}\\.$`),
  new RegExp(`^${NAMES} left with`),
];
const CONTRASTS = [
  / from (?:an? )?(\S+) to (?:an? )?(\S+?)[.,](?: |$)/,
  / (\S+), not (?:an? )?(\S+)\.$/,
  /^(\S+?),? (?:is )?now called (\S+?)[.,](?: |$)/,
  /^(\S+) takes the place of (\S+),/,
];

const claims = (sentence, patterns) =>
  patterns
    .flatMap((pattern) => pattern.exec(sentence)?.[1].split(/, | and /) ?? [])
    .filter((name) => !/^\d+$/.test(name));

/** Each bean under its name and, as an imported class is called, under its simple class name. */
const namesIn = ({ wiring }) => new Set(wiring.beans.flatMap((bean) => [bean.name, bean.class.replace(/.*\./, '')]));

/** Returns how many claims it checked. */
function expectTruth(baseMeasurement, headMeasurement) {
  const { base, head } = withOwnership({ base: baseMeasurement, head: headMeasurement });
  const [before, after] = [namesIn(base), namesIn(head)];
  const lies = [];
  let checked = 0;
  for (const { title, cascade = [], evidence } of compareWiring(base, head)) {
    if (evidence.before !== undefined && evidence.before === evidence.after) lies.push(evidence.before);
    for (const sentence of [title, ...cascade].map(plain)) {
      const [came, went] = [claims(sentence, SAYS_CAME), claims(sentence, SAYS_WENT)];
      const contrasts = CONTRASTS.map((pattern) => pattern.exec(sentence)).filter(Boolean);
      checked += came.length + went.length + contrasts.length;
      const isWrong = came.some((name) => !after.has(name)) || went.some((name) => !before.has(name));
      if (isWrong || contrasts.some(([, one, other]) => one === other)) lies.push(sentence);
    }
  }
  expect(lies).toEqual([]);
  return checked;
}

test('between any two recorded services, no bean comes that went, and no before reads as its now', () => {
  const service = fc.constantFrom(...Object.values(readRecordings()).map((wiring) => ({ ...measured(), wiring })));
  let checked = 0;

  fc.assert(
    fc.property(service, service, (base, head) => {
      checked += expectTruth(base, head);
    }),
    {
      seed: 12,
      numRuns: 200,
      endOnFailure: true,
      examples: wiringCases.map(({ base, head }) => [recorded(base), recorded(head)]),
    },
  );

  expect(checked).toBeGreaterThan(5000);
});

const JARS = ['one', 'two'];
const className = fc.constantFrom('a.Store', 'b.Store', 'a.AConfiguration$Store', 'a.Vault');
const origin = fc
  .tuple(fc.constantFrom('a.Setup', 'b.Setup', 'a.Other'), fc.constantFrom(undefined, ...JARS), fc.boolean())
  .map(([setup, jar, auto]) => ({
    how: 'method',
    class: setup,
    method: 'make',
    jar,
    ...(auto && jar ? { owner: 'auto-configuration', autoConfiguration: setup } : { owner: jar ? 'library' : 'own' }),
  }));
const bean = fc.record({ name: fc.constantFrom('p', 'q', 'r', 's'), class: className, origin, created: fc.boolean() });
/** A condition that fails because a jar is there is how a new jar makes a bean go. */
const condition = fc.tuple(fc.constantFrom('a.Setup', 'b.Setup'), fc.constantFrom(...JARS)).map(([source, jar]) => ({
  source,
  context: '',
  matched: false,
  outcomes: [{ condition: 'OnClassCondition', matched: false, jars: [jar] }],
}));
const generated = fc
  .record({
    beans: fc.uniqueArray(bean, { minLength: 1, selector: ({ name }) => name }),
    conditions: fc.array(condition, { maxLength: 2 }),
    jars: fc.subarray(JARS),
    version: fc.constantFrom('1.0', '2.0'),
  })
  .map(({ beans, conditions, jars, version }) =>
    measured({
      beans: beans.map((each) => ({ ...each, context: '', types: [], dependencies: [] })),
      conditions,
      jars: jars.map((name) => ({ name, version, loaded: 1 })),
    }),
  );

test('the same holds for made-up wirings whose classes share their simple names', () => {
  let checked = 0;

  fc.assert(
    fc.property(generated, generated, (base, head) => {
      checked += expectTruth(base, head);
    }),
    { seed: 12, numRuns: 2000 },
  );

  expect(checked).toBeGreaterThan(2000);
});
