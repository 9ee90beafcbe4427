import { expect, test } from 'vitest';
import { nameOf } from '../../src/compare/wording/costs.ts';
import { runGate } from '../../src/gate/gate.ts';
import { measureService } from '../../src/gate/measure-service.ts';
import { launchOf } from '../../src/model/launch.ts';
import { defaultPolicy } from '../../src/model/policy.ts';
import { plain } from '../../src/model/text.ts';
import { apiClasses } from '../sample/api-classes.ts';
import { buildService } from '../support/service.ts';

const policy = { ...defaultPolicy, limits: { ...defaultPolicy.limits, warnMs: 200, bootBudgetMs: 0 } };
const javaArgs = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
const range = (count) => Array.from({ length: count }, (_, index) => index);

async function slowdowns(before, after) {
  const launch = async (spec) =>
    launchOf({ jar: await buildService(spec) }, { javaArgs, serviceArgs: ['--server.port=0'] });
  const measurement = await measureService(await launch(before), { runs: 3 });
  const { result } = await runGate({
    base: { measurement },
    head: { launch: await launch(after) },
    policy,
    sample: false,
  });
  return result.findings.filter(({ kind, level }) => kind === 'slower' && level !== 'note');
}

const app = (annotations = '') => `package demo;
  @org.springframework.boot.autoconfigure.SpringBootApplication${annotations}
  public class App {
    public static void main(String[] args) { org.springframework.boot.SpringApplication.run(App.class, args); }
  }`;

test('a hundred small scan paths are one finding', async () => {
  const packages = range(100).map((index) => `library.part${index}`);
  const libraries = { 'library-1.0': { files: Object.assign({}, ...packages.map((name) => apiClasses(name, 60))) } };
  const scanned = `(scanBasePackages = {"demo", ${packages.map((name) => `"${name}"`)}})`;

  const found = await slowdowns(
    { libraries, files: { 'demo/App.java': app() } },
    { libraries, files: { 'demo/App.java': app(scanned) } },
  );
  expect(found.map(({ id }) => id)).toEqual(['slower:scans']);
  expect(plain(found[0].title)).toMatch(/^(9\d|100) small scans$/);
});

test('a new starter is one finding', async () => {
  const found = await slowdowns({ files: {} }, { files: {}, dependencies: ['spring-boot-starter-web'] });

  expect(found.map(({ id }) => id)).toEqual([expect.stringMatching(/^slower:jar:/)]);
  expect(found[0].evidence.jars).toContain('spring-webmvc');
});

test('two hundred new query methods are one finding, and repository, mapper and entity scans are spans', async () => {
  const repository = (index, queries) => `package demo;
    public interface Items${index} extends org.springframework.data.repository.Repository<Item, Long> {
      ${range(queries)
        .map(
          (n) =>
            `@org.springframework.data.jpa.repository.Query("select i from Item i where i.id > ${index * 100 + n} order by i.id") java.util.List<Item> find${n}();`,
        )
        .join('\n')}
    }`;
  const service = (queries) => ({
    dependencies: [
      'spring-boot-starter-data-jpa',
      'com.h2database:h2',
      'org.mybatis.spring.boot:mybatis-spring-boot-starter:3.0.5',
    ],
    files: {
      'demo/App.java': app(' @org.mybatis.spring.annotation.MapperScan("mappers")'),
      'mappers/Totals.java': 'package mappers; public interface Totals {}',
      // Spring Data registers repositories in no fixed order. A bean that uses one decides which pays for the parser.
      'demo/Shop.java': 'package demo; @org.springframework.stereotype.Service class Shop { Shop(Items0 items) {} }',
      'demo/Item.java':
        'package demo; @jakarta.persistence.Entity public class Item { @jakarta.persistence.Id Long id; }',
      ...Object.fromEntries(range(20).map((index) => [`demo/Items${index}.java`, repository(index, queries)])),
    },
  });
  const launch = async (queries) => launchOf({ jar: await buildService(service(queries)) }, { javaArgs });
  const measurement = await measureService(await launch(0), { runs: 3 });
  const { result } = await runGate({
    base: { measurement },
    head: { launch: await launch(10) },
    policy,
    sample: false,
  });

  const alarms = result.findings.filter(({ level }) => level !== 'note');
  expect(alarms).toMatchObject([{ id: 'slower:repositories' }]);
  const scans = measurement.boots[0].spans.flatMap((span) => (span.scan ? plain(nameOf(span)) : []));
  expect(scans).toEqual(expect.arrayContaining(['mapper scan mappers', 'repository scan demo', 'entity scan demo']));
});
