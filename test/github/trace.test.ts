import { expect, test } from 'vitest';
import { leadsOf, strengthOf } from '../../src/github/blame/trace.ts';
import { say } from '../../src/model/text.ts';

const leads = { classes: ['shop.Prices', 'shop.MainKt'], jars: ['lettuce-core'], properties: ['spring.cache.type'] };

test.each([
  ['app/src/main/java/shop/Prices.java', '', 2],
  ['src/main/kotlin/Main.kt', '', 2],
  ['src/main/java/workshop/Prices.java', '', 0],
  ['src/test/java/shop/Prices.java', '', 0],
  ['build.gradle.kts', '+implementation("io.lettuce:lettuce-core")', 2],
  ['pom.xml', ' <artifactId>lettuce-core</artifactId>\n+<artifactId>a-starter</artifactId>', 1],
  ['gradle/libs.versions.toml', '+boot = "4.0.10"', 1],
  ['src/main/resources/application-ci.yml', '+    type: redis', 2],
  ['src/main/resources/application.properties', '+spring.cache.type=redis', 2],
  ['src/main/resources/application.properties', '+spring.session.type=redis', 0],
  ['src/main/resources/application.properties', '+server.port=1', 0],
  ['README.md', '+lettuce-core', 0],
])('an edit of %s (%j) points to the finding with strength %i', (filename, patch, strength) => {
  expect(strengthOf(leads, [{ filename, patch }])).toBe(strength);
});

function measured({ keys = [], beans = [], boot = '3.5.0' }) {
  const wiring = { beans, conditions: [], jars: [{ name: 'spring-boot', version: boot }] };
  return { wiring, settings: { keys: keys.map((key) => ({ key })) } };
}

test.each([
  ['src/main/resources/application.yml', '-    url: x', '3.5.0', 2],
  ['src/main/resources/application.yml', '-  datasource: #', '3.5.0', 1],
  ['src/main/resources/logback.xml', '+<root/>', '3.5.0', 1],
  ['pom.xml', '+<version>4.0.0</version>', '4.0.0', 1],
  ['pom.xml', '+<name>shop</name>', '3.5.0', 0],
  ['src/main/java/shop/Prices.java', '', '4.0.0', 0],
])('an edit of %s (%j) on Boot %s points to an ignored key with strength %i', (filename, patch, boot, strength) => {
  const keys = ['spring.datasource.url'];
  const finding = { kind: 'setting-ignored', title: say`${keys[0]} is now ignored.`, evidence: {} };
  const found = leadsOf(finding, measured({ keys }), measured({ keys, boot }));
  expect(strengthOf(found, [{ filename, patch }])).toBe(strength);
});

test('an injection point that broke under a dry profile traces to the bean that filled it', () => {
  const mailer = { name: 'mailer', context: 'app', class: 'shop.Mailer', origin: { class: 'shop.MailSetup' } };
  const finding = {
    kind: 'injection-missing',
    evidence: { before: 'mailer', after: 'no bean', classes: ['shop.Orders'] },
  };
  const found = leadsOf(finding, { ...measured({}), dryProfiles: [measured({ beans: [mailer] })] }, measured({}));
  expect(strengthOf(found, [{ filename: 'src/main/java/shop/MailSetup.java' }])).toBe(2);
});

test('a renamed file counts under its old name too', () => {
  expect(strengthOf(leads, [{ filename: 'shop/Costs.java', previous_filename: 'shop/Prices.java' }])).toBe(2);
});

test('a build file is no lead when none of the jars changed', () => {
  expect(strengthOf({ ...leads, jars: [] }, [{ filename: 'pom.xml', patch: '+lettuce-core' }])).toBe(0);
});
