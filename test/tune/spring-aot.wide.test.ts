import { describe, expect, onTestFinished, test } from 'vitest';
import { AOT_EXECUTION } from '../../src/advise/launch/spring-aot.ts';
import { bootOnce } from '../../src/measure/boot.ts';
import { TUNE_RENDERERS } from '../../src/report/tune.ts';
import { Workspace } from '../../src/tune/boot/workspace.ts';
import type { Combination } from '../../src/tune/candidates.ts';
import { ServiceJar } from '../../src/tune/jar/service-jar.ts';
import { withAotCode } from '../../src/tune/jar/spring-aot.ts';
import { quickLaunch } from '../advise/boot.ts';
import { javaFiles } from '../advise/java-files.ts';
import { buildService } from '../support/service.ts';
import { tuneWithScriptedTimes } from './real-lab.ts';

const HELLO = `@org.springframework.web.bind.annotation.RestController class Hello {
  @org.springframework.web.bind.annotation.GetMapping("/") String hello() { return "hello"; }
}`;
const web = { dependencies: ['spring-boot-starter-web'], files: javaFiles('demo', { Hello: HELLO }) };
const builtByMaven = () => buildService({ ...web, pom: { bootExecutions: AOT_EXECUTION } });

const launchOf = (jar) => quickLaunch(jar, ['--server.port=0', '--server.address=127.0.0.1']);
const launchOnly = ({ launch, edits }: Combination) => !launch.cache && edits.length === 0;

async function tuned(jar, helps = launchOnly) {
  const { result, refusal } = await tuneWithScriptedTimes(launchOf(jar), helps);
  const ids = (advice) => advice.map(({ id }) => id);
  return { kept: ids(result.advice), untried: ids(result.untried), refusal, result };
}

test('Spring AOT loses nothing where the jar has it', async () => {
  expect(await tuned(await builtByMaven())).toMatchObject({
    kept: ['launch:extract', 'launch:spring-aot'],
    refusal: '',
  });
});

test.each(['3.5.16', '4.0.10'])('a service with JPA, Security and Actuator on Boot %s loses nothing', async (boot) => {
  const starters = ['web', 'data-jpa', 'security', 'actuator'].map((name) => `spring-boot-starter-${name}`);
  const files = javaFiles('demo', {
    Hello: HELLO,
    Pet: '@jakarta.persistence.Entity public class Pet { @jakarta.persistence.Id Long id; String name; }',
    Pets: 'public interface Pets extends org.springframework.data.jpa.repository.JpaRepository<Pet, Long> { Pet findByName(String name); }',
  });
  const jar = await buildService({ boot, dependencies: [...starters, 'com.h2database:h2'], files });
  const withLazyRepositories = ({ launch, edits }) =>
    !launch.cache && edits.every(({ values }) => values?.[0] === 'lazy');
  const { kept, refusal } = await tuned(jar, withLazyRepositories);
  expect(kept.sort()).toEqual(['defer-bean:entityManagerFactory', 'launch:extract', 'launch:spring-aot']);
  expect(refusal).toBe('');
});

test.each([
  ['logback.xml', '3.5.16'],
  ['logback-spring.xml', '4.0.10'],
])('%s on Boot %s is not lost, since the build has parsed it', async (name, boot) => {
  const files = {
    [name]: '<configuration><logger name="marker" level="TRACE"/><root level="WARN"/></configuration>',
    ...javaFiles('demo', {
      Logs: '@Component class Logs { Logs() { if (!org.slf4j.LoggerFactory.getLogger("marker").isTraceEnabled()) throw new Error(); } }',
    }),
  };
  expect(await tuned(await buildService({ boot, files }))).toMatchObject({
    kept: ['launch:extract', 'launch:spring-aot'],
    refusal: '',
  });
});

test('the code that is generated for a trial is what Maven builds with the printed execution', async () => {
  const path = await buildService(web);
  const launch = launchOf(path);
  const workspace = new Workspace(launch);
  onTestFinished(() => workspace.close());
  const classesOf = (jar) => [...jar.ownFiles.keys()].filter((name) => name.endsWith('.class')).sort();

  const generated = classesOf(await withAotCode(await ServiceJar.read(path), launch, workspace));
  expect(generated).toContain('demo/Hello__BeanDefinitions.class');
  expect(generated).toEqual(classesOf(await ServiceJar.read(await builtByMaven())));
});

test('a service that Spring AOT cannot process is refused with the exception', async () => {
  const Supplied = `@Component class Supplied implements org.springframework.beans.factory.config.BeanFactoryPostProcessor {
    public void postProcessBeanFactory(org.springframework.beans.factory.config.ConfigurableListableBeanFactory beans) {
      ((org.springframework.beans.factory.support.BeanDefinitionRegistry) beans).registerBeanDefinition("text",
        new org.springframework.beans.factory.support.RootBeanDefinition(StringBuilder.class, StringBuilder::new));
    }
  }`;
  const { refusal } = await tuned(await buildService({ files: javaFiles('demo', { Supplied }) }));
  expect(refusal).toMatch(/^Spring AOT cannot process the service: \S+Exception\.$/);
});

test('a processor that throws is not waited for, though the service left a thread running', async () => {
  const Stuck = `@Component class Stuck implements org.springframework.beans.factory.config.BeanFactoryPostProcessor {
    public void postProcessBeanFactory(org.springframework.beans.factory.config.ConfigurableListableBeanFactory beans) {
      new java.util.Timer().schedule(new java.util.TimerTask() { public void run() {} }, 0, 1000);
      throw new IllegalStateException();
    }
  }`;
  const path = await buildService({ files: javaFiles('demo', { Stuck }) });
  const launch = { ...launchOf(path), timeoutSeconds: 86_400 };
  const workspace = new Workspace(launch);
  onTestFinished(() => workspace.close());
  await expect(withAotCode(await ServiceJar.read(path), launch, workspace)).rejects.toThrow(
    'Spring AOT cannot process the service: java.lang.IllegalStateException.',
  );
});

describe('a service with MyBatis', () => {
  const mybatis = (files) => ({
    dependencies: ['com.h2database:h2', 'org.mybatis.spring.boot:mybatis-spring-boot-starter:3.0.5'],
    files: javaFiles('demo', {
      Totals: `@org.apache.ibatis.annotations.Mapper public interface Totals {
        @org.apache.ibatis.annotations.Select("select 42") int answer();
      }`,
      Report: '@Component class Report { Report(Totals totals) { if (totals.answer() != 42) throw new Error(); } }',
      ...files,
    }),
  });
  const Mappers = '@Configuration @org.mybatis.spring.annotation.MapperScan("demo") class Mappers {}';

  test.each([
    ['@Mapper', {}],
    ['@MapperScan', { Mappers }],
  ])('that uses %s loses nothing, and starts from a Maven build with the printed files', async (_, files) => {
    const service = mybatis(files);
    const { kept, refusal, result } = await tuned(await buildService(service));
    expect({ kept, refusal }).toEqual({ kept: ['launch:extract', 'launch:spring-aot'], refusal: '' });
    expect(TUNE_RENDERERS.text(result)).toMatch(/two files below.*class MapperAotFilter.*aot\.factories.*Take one of/s);

    const printed = result.advice.flatMap(({ buildFiles = [] }) => buildFiles);
    const added = Object.fromEntries(printed.map(({ path, code }) => [path.replace(/^src\/main\/\w+\//, ''), code]));
    const pom = { bootExecutions: AOT_EXECUTION };
    const launch = launchOf(await buildService({ ...service, files: { ...service.files, ...added }, pom }));
    const built = await bootOnce({ ...launch, javaArgs: [...launch.javaArgs, '-Dspring.aot.enabled=true'] });
    expect(built.failure).toBeUndefined();
    expect(built.wiring.aot).toBe(true);
  });

  test('gets those files with the untried build too', async () => {
    const { result } = await tuned(await buildService(mybatis({ Mail: '@Component @Profile("prod") class Mail {}' })));
    expect(TUNE_RENDERERS.text(result)).toMatch(/Untried.*two files below.*class MapperAotFilter.*aot\.factories/s);
  });
});

test('a bean of a profile that is off keeps the build from being tried', async () => {
  const files = javaFiles('demo', { Mail: '@Component @Profile("prod") class Mail {}' });
  expect(await tuned(await buildService({ files }))).toMatchObject({
    kept: ['launch:extract'],
    untried: ['launch:spring-aot'],
  });
});
