/** A service of several modules, beside a library of the same company. */
import { expect } from 'vitest';
import { app, edited, java } from '../services.ts';
import { holding } from './matchers.ts';

const runner = (name) =>
  `@Component public class ${name} implements CommandLineRunner { public void run(String... args) {} }`;
const builtByMaven = (artifact, version) => ({
  [`META-INF/maven/demo/${artifact}/pom.properties`]: `groupId=demo\nartifactId=${artifact}\nversion=${version}\n`,
});
const scanning = (packages) => app(`@SpringBootApplication(scanBasePackages = {${packages}})`);

/** `shop-core` and `shop-model` look as Gradle leaves them. `audit` has the service's group, but its own releases. */
function shop({ version = '1.0.41', auditVersion = '3.1', without = [] } = {}) {
  const runners = (...classes) =>
    java(
      Object.fromEntries(
        classes.filter((name) => !without.includes(name)).map((name) => [name, runner(name.split('.').at(-1))]),
      ),
    );
  return {
    name: `shop-${version}`,
    files: scanning('"demo", "billing"'),
    libraries: {
      [`shop-model-${version}`]: { files: java({ 'demo.model.Order': 'public class Order {}' }) },
      [`shop-core-${version}`]: {
        files: { ...runners('demo.core.Reindex'), ...java({ 'demo.core.Stock': '@Service public class Stock {}' }) },
      },
      [`shop-billing-${version}`]: {
        files: { ...runners('billing.Dunning', 'billing.Invoicing'), ...builtByMaven('shop-billing', version) },
      },
      [`audit-${auditVersion}`]: {
        files: {
          ...runners('demo.audit.Retention'),
          ...java({ 'demo.audit.Trail': '@Service public class Trail {}' }),
          ...builtByMaven('audit', auditVersion),
        },
      },
    },
  };
}

export const modular = shop();
export const release = shop({ version: '1.0.42', without: ['demo.core.Reindex', 'billing.Dunning'] });
export const auditUpgrade = shop({ auditVersion: '3.2', without: ['demo.audit.Retention'] });

export const moduleCases = [
  {
    name: 'runners deleted from your own modules are your own change, and a release changes no jar',
    base: modular,
    head: release,
    check({ all }) {
      expect(all).toMatchObject([{ level: 'note', kind: 'bean-removed', title: holding('reindex') }]);
      expect(all[0].title).toContain('dunning');
    },
  },
  {
    name: 'a library of the same group with its own versions is still a library',
    base: modular,
    head: auditUpgrade,
    check({ alarms }) {
      expect(alarms).toMatchObject([
        { level: 'fail', subject: 'retention', why: holding('audit went from 3.1 to 3.2') },
      ]);
    },
  },
  {
    name: 'dropping the scan path of your own module fails',
    base: modular,
    head: edited(modular, scanning('"demo"')),
    fixed: edited(modular, app('@SpringBootApplication @Import({billing.Dunning.class, billing.Invoicing.class})')),
    check({ alarms }) {
      expect(alarms).toMatchObject([{ level: 'fail', why: holding('billing is no longer scanned') }]);
      expect(alarms[0].fix).toContain('@Import({Dunning.class, Invoicing.class})');
    },
  },
];
