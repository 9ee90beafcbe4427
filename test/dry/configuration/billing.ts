/** A service that uses its configuration in each way that can stop a boot, and edits that do and do not stop it. */
import { expect } from 'vitest';
import { dryBoot } from '../../../src/measure/dry.ts';
import { launchOf } from '../../../src/model/launch.ts';
import { java } from '../../compare/wiring/services.ts';
import { buildService, DEFAULT_BOOT } from '../../support/service.ts';

const VALUE = '@org.springframework.beans.factory.annotation.Value';
const BOUND = '@org.springframework.boot.context.properties.ConfigurationProperties';
const VALIDATED = '@org.springframework.validation.annotation.Validated';
const SCHEDULING = 'org.springframework.scheduling.annotation';
/** Ends the JVM of a dry boot, which no code of a bean may run in. */
const NOT_DRY = 'if (Boolean.getBoolean("bootgate.dry")) Runtime.getRuntime().halt(9);';

/** Every bad value holds this, so that a test can look for it. */
export const SECRET = 'hunter2';

export const placeholder = (key) => `\${${key}}`;

function property(type, name, constraints = '') {
  const suffix = name[0].toUpperCase() + name.slice(1);
  return `${constraints} private ${type} ${name}; public ${type} get${suffix}() { return ${name}; }
    public void set${suffix}(${type} value) { ${name} = value; }`;
}

function classes(boot) {
  const api = boot < '3' ? 'javax.validation' : 'jakarta.validation';
  const value = (key) => `${VALUE}("${placeholder(key)}")`;
  return java({
    'demo.Billing': `@Configuration public class Billing {
      ${value('billing.days')} int days;
      ${value('billing.optional:none')} String optional;
      @Bean StringBuilder invoices(${value('billing.key')} String key) { ${NOT_DRY} return new StringBuilder(); }
      @Bean @Lazy StringBuffer archive(${value('billing.archive')} String key) { return new StringBuffer(); }
      @Bean ${BOUND}("client") Runnable client() { return new Client(); }
      @Bean ${BOUND}("preset") ${VALIDATED} Preset preset() { Preset preset = new Preset(); preset.setName("a"); return preset; }
    }`,
    'demo.Client': `public class Client implements Runnable { public void run() {} public Client() { ${NOT_DRY} } ${property('int', 'poolSize')} }`,
    'demo.Preset': `public class Preset { ${property('String', 'name', `@${api}.constraints.NotNull`)} }`,
    'demo.Jobs': `@Component @${SCHEDULING}.EnableScheduling public class Jobs {
      @${SCHEDULING}.Scheduled(cron = "${placeholder('jobs.nightly')}") void nightly() {}
      @${SCHEDULING}.Scheduled(cron = "${placeholder('jobs.weekly')}") void weekly() {} }`,
    'demo.Hooks': `@org.springframework.web.bind.annotation.RestController public class Hooks {
      @org.springframework.web.bind.annotation.GetMapping("${placeholder('hooks.path')}") String hook() { return ""; } }`,
    'demo.Tokens': `@Component ${BOUND}(prefix = "tokens", ignoreUnknownFields = false) public class Tokens {
      ${property('int', 'validityInSeconds')} ${property('Thread.State', 'state')} ${property('long', 'skew')}
      ${property('java.net.InetAddress', 'issuer')} }`,
    'demo.Mail': `@Component ${BOUND}("mail") ${VALIDATED} public class Mail {
      ${property('String', 'from', `@${api}.constraints.NotNull`)} ${property('int', 'maxTries', `@${api}.constraints.Max(5)`)}
      ${property('String', 'host', '@Known')} ${property('Money', 'cost')} }`,
    'demo.Retry': `@Component ${BOUND}("retry") public class Retry {
      public void setPause(int pause) { if (pause < 0) throw new IllegalArgumentException("${SECRET}"); } }`,
    'demo.Known': `@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @${api}.Constraint(validatedBy = Known.Check.class)
      public @interface Known { String message() default ""; Class<?>[] groups() default {}; Class<? extends ${api}.Payload>[] payload() default {};
        class Check implements ${api}.ConstraintValidator<Known, String> { public void initialize(Known known) {}
          public boolean isValid(String value, ${api}.ConstraintValidatorContext context) { ${NOT_DRY} return true; } } }`,
    'demo.Money': 'public enum Money { FREE }',
    'demo.ToMoney': `@Component ${BOUND}Binding public class ToMoney implements org.springframework.core.convert.converter.Converter<String, Money> {
      public Money convert(String text) { return Money.FREE; } }`,
    ...(boot >= '2.2' && {
      'demo.Scan': `@Configuration ${BOUND}Scan public class Scan {}`,
      'demo.Quota': `${BOUND}("quota") ${boot < '3' ? '@org.springframework.boot.context.properties.ConstructorBinding' : ''}
        public class Quota { public Quota(String plan, int size) { java.util.Objects.requireNonNull(plan); } }`,
    }),
  });
}

export const SOUND = {
  'billing.key': 'abc',
  'billing.days': '3',
  'jobs.nightly': '0 0 1 * * *',
  'jobs.weekly': '0 0 1 * * MON',
  'hooks.path': '/hook',
  'tokens.validity-in-seconds': '60',
  'mail.from': 'shop@example.com',
  'mail.cost': '5 EUR',
  'quota.plan': 'basic',
};

/** Each stops a real boot. `undefined` deletes a key, and `since` is the first Boot version in which it applies. */
export const FAULTS = [
  { edit: { 'billing.key': undefined }, fault: 'unresolved', name: 'billing.key', bean: 'invoices', since: '1' },
  { edit: { 'billing.days': SECRET }, fault: 'unconvertible', name: 'billing.days', type: 'int', since: '1' },
  {
    edit: { 'jobs.nightly': undefined },
    fault: 'unresolved',
    name: 'jobs.nightly',
    annotation: 'Scheduled',
    since: '1',
  },
  { edit: { 'jobs.weekly': SECRET }, fault: 'unconvertible', name: 'jobs.weekly', bean: 'jobs', since: '1' },
  { edit: { 'hooks.path': placeholder('root') }, fault: 'unresolved', name: 'root', via: 'hooks.path', since: '1' },
  {
    edit: { 'tokens.validity-in-seconds': undefined, 'tokens.validity-seconds': '60' },
    fault: 'unknown-key',
    name: 'tokens.validity-seconds',
    nearest: 'tokens.validity-in-seconds',
  },
  {
    edit: { 'tokens.state': SECRET },
    fault: 'unconvertible',
    name: 'tokens.state',
    file: 'application-prod.properties',
  },
  { edit: { 'tokens.skew': placeholder('SKEW') }, fault: 'unresolved', name: 'SKEW', via: 'tokens.skew' },
  { edit: { 'mail.from': undefined }, fault: 'invalid', name: 'mail.from', annotation: 'NotNull' },
  { edit: { 'mail.max-tries': '6' }, fault: 'invalid', name: 'mail.max-tries', annotation: 'Max' },
  { edit: { 'retry.pause': '-1' }, fault: 'rejected', name: 'retry.pause' },
  { edit: { 'client.pool-size': SECRET }, fault: 'unconvertible', name: 'client.pool-size', bean: 'client' },
  { edit: { 'server.compression.enabled': SECRET }, fault: 'unconvertible', name: 'server.compression.enabled' },
  { edit: { 'quota.plan': undefined }, fault: 'rejected', name: 'quota', since: '2.2' },
  {
    edit: { 'spring.config.import': 'classpath:limits.properties' },
    fault: 'missing-file',
    name: 'limits.properties',
    file: 'application-prod.properties',
    line: expect.any(Number),
    since: '2.4',
  },
];

export function billingJar(edits = {}, boot = DEFAULT_BOOT, files = {}) {
  const keys = Object.entries({ ...SOUND, ...edits }).filter(([, value]) => value !== undefined);
  return buildService({
    boot,
    dependencies: ['spring-boot-starter-web', 'spring-boot-starter-validation'],
    files: { ...classes(boot), 'application-prod.properties': keys.map((key) => key.join('=')).join('\n'), ...files },
  });
}

export function prodLaunch(jar, settings = {}) {
  const javaArgs = ['-XX:TieredStopAtLevel=1', '--add-opens=java.base/java.lang=ALL-UNNAMED'];
  return launchOf({ jar }, { profiles: ['prod'], javaArgs, serviceArgs: ['--server.port=0'], ...settings });
}

export async function dryBilling(edits = {}, boot = DEFAULT_BOOT, files = {}) {
  const log = [];
  const measurement = await dryBoot(prodLaunch(await billingJar(edits, boot, files)), (line) => log.push(line));
  expect(log.filter((line) => line.includes('could not record'))).toEqual([]);
  return measurement;
}

/** One dry boot finds all of the faults at once and nothing else, and keeps no value. */
export async function expectEveryFault(boot) {
  const faults = FAULTS.filter(({ since = '2' }) => boot >= since);
  const measurement = await dryBilling(Object.assign({}, ...faults.map(({ edit }) => edit)), boot);
  const byName = (a, b) => a.name.localeCompare(b.name);
  expect(measurement.failure).toBeUndefined();
  expect(measurement.missingHooks).toEqual([]);
  expect(measurement.dry.configuration.toSorted(byName)).toMatchObject(
    faults.map(({ edit, since, ...problem }) => problem).sort(byName),
  );
  expect(JSON.stringify(measurement)).not.toContain(SECRET);
  return measurement;
}
