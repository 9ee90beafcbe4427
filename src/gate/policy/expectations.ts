import type { Finding } from '../../model/finding.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Measurement } from '../../model/measurement.ts';
import type { AutoConfigurationExpectation, BeanExpectation, Policy } from '../../model/policy.ts';
import { say, type Text } from '../../model/text.ts';
import { type Bean, describeOutcome, sourceOf, type Wiring } from '../../model/wiring.ts';
import { checkRoute } from './route-expectations.ts';
import { nearest } from './spelling.ts';

export function checkExpectations(expectations: Policy['expect'], measurement: Measurement): Finding[] {
  const { wiring, dry } = measurement;
  return expectations.flatMap((expected) => {
    if ('route' in expected) return checkRoute(expected, measurement);
    if (!wiring) {
      const subject = 'bean' in expected ? expected.bean : expected.autoConfiguration;
      const title = say`The expectation for ${subject} was not checked: no wiring was recorded.`;
      return { ...broken(subject, 'unchecked', title), level: 'warn', fix: undefined };
    }
    return 'bean' in expected
      ? checkBean(expected, wiring, dry !== undefined)
      : checkAutoConfiguration(expected, wiring);
  });
}

/** A class goes by its full name or any dotted tail of it, and a nested one with `.` or `$`. */
function isCalled(className: string, typed: string): boolean {
  return `.${className.replaceAll('$', '.')}`.endsWith(`.${typed.replaceAll('$', '.')}`);
}

function comesFrom({ origin }: Bean, typed: string): boolean {
  const classes = [sourceOf(origin), origin.class, origin.autoConfiguration ?? ''];
  return [origin.owner, origin.jar].includes(typed) || classes.some((name) => isCalled(name, typed));
}

function checkBean(expected: BeanExpectation, wiring: Wiring, isDry: boolean): Finding[] {
  const name = expected.bean;
  const named = wiring.beans.filter((bean) => bean.name === name);
  const bean = named.find(({ context }) => context === '') ?? named[0];
  if (!bean) {
    const guess = nearest(
      name,
      wiring.beans.map((other) => other.name),
    );
    const why = guess ? say`The nearest name is ${guess}.` : undefined;
    return [{ ...broken(name, 'missing', say`The policy expects a bean ${name}, and there is none.`), why }];
  }

  const source = sourceOf(bean.origin);
  const findings: Finding[] = [];
  if (expected.class && !isCalled(bean.class, expected.class)) {
    const title = say`The policy expects ${name} to be a ${expected.class}, but it is a ${bean.class}.`;
    findings.push(isDry && hasDeclaredTypeOnly(bean) ? unknownClass(bean) : broken(name, 'class', title));
  }
  if (expected.origin && !comesFrom(bean, expected.origin)) {
    const title = say`The policy expects ${name} to come from ${expected.origin}, but it comes from ${source}.`;
    findings.push(broken(name, 'origin', title));
  }
  return findings.map((finding) => ({ ...finding, evidence: { after: `${bean.class} from ${source}` } }));
}

function hasDeclaredTypeOnly({ created, origin }: Bean): boolean {
  return !created && origin.how !== 'scanned' && origin.how !== 'imported';
}

function unknownClass({ name, class: declared }: Bean): Finding {
  const title = say`The class of ${name} was not checked: a dry boot knows only its declared type, ${declared}.`;
  const fix = say`Expect its ${'origin'}, which a dry boot can check.`;
  return { ...broken(name, 'unchecked', title), level: 'note', prominent: true, fix };
}

function checkAutoConfiguration(
  { autoConfiguration: name, applied }: AutoConfigurationExpectation,
  wiring: Wiring,
): Finding[] {
  // People also name the classes that an auto-configuration imports, such as RedisCacheConfiguration.
  const imported = wiring.beans.flatMap(({ origin }) => (origin.owner === 'auto-configuration' ? origin.class : []));
  const active = [...wiring.autoConfigurations, ...imported];
  if (active.some((className) => isCalled(className, name)) === applied) return [];
  if (!applied) return [broken(name, 'forbidden', say`The policy forbids ${name}, but it was applied.`)];
  const title = say`The policy requires ${name}, but it was not applied.`;
  return [{ ...broken(name, 'required', title), why: whyNotApplied(name, wiring) }];
}

function whyNotApplied(name: string, wiring: Wiring): Text {
  if (wiring.exclusions.some((className) => isCalled(className, name))) return say`It is excluded.`;
  const condition = wiring.conditions.find(({ source }) => isCalled(source, name));
  const failed = condition?.outcomes.find((outcome) => !outcome.matched);
  if (failed) return say`Its condition says: ${describeOutcome(failed)}.`;
  if (condition) return say`The class that imports it was not applied.`;
  const guess = nearest(simpleName(name), wiring.autoConfigurations.map(simpleName));
  return say`No jar offers it.${guess ? say` The nearest applied name is ${guess}.` : []}`;
}

function broken(subject: string, aspect: string, title: Text): Finding {
  return {
    id: `expectation:${subject}:${aspect}`,
    kind: 'expectation',
    subject,
    level: 'fail',
    title,
    fix: say`Restore it, or change the entry under ${'expect'} in the policy.`,
    evidence: {},
  };
}
