import { expect, test } from 'vitest';
import { strengthOf } from '../../src/github/blame/trace.ts';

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

test('a renamed file counts under its old name too', () => {
  expect(strengthOf(leads, [{ filename: 'shop/Costs.java', previous_filename: 'shop/Prices.java' }])).toBe(2);
});

test('a build file is no lead when none of the jars changed', () => {
  expect(strengthOf({ ...leads, jars: [] }, [{ filename: 'pom.xml', patch: '+lettuce-core' }])).toBe(0);
});
