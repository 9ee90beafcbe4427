import { buildService } from '../support/service.ts';

/** Two library beans that Spring Boot replaces by its own once their package is no longer scanned. */
const LIBRARY = {
  'acme/tasks/TaskSetup.java': `package acme.tasks;
@org.springframework.context.annotation.Configuration(proxyBeanMethods = false)
public class TaskSetup {
  @org.springframework.context.annotation.Bean
  org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor applicationTaskExecutor() {
    return new org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor();
  }
}`,
  'acme/life/LifeSetup.java': `package acme.life;
@org.springframework.context.annotation.Configuration(proxyBeanMethods = false)
public class LifeSetup {
  @org.springframework.context.annotation.Bean
  org.springframework.context.support.DefaultLifecycleProcessor lifecycleProcessor() {
    return new org.springframework.context.support.DefaultLifecycleProcessor();
  }
}`,
};

/** A starter whose only effect is to take the place of one of Boot's beans. */
const STARTER = {
  'acme/starter/Availability.java': `package acme.starter;
@org.springframework.boot.autoconfigure.AutoConfiguration(
  before = org.springframework.boot.autoconfigure.availability.ApplicationAvailabilityAutoConfiguration.class)
public class Availability {
  public static class Own extends org.springframework.boot.availability.ApplicationAvailabilityBean {}
  @org.springframework.context.annotation.Bean
  Own applicationAvailability() { return new Own(); }
}`,
  'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports': 'acme.starter.Availability\n',
};

export const HOSTILE_NAMES = ['a|b', '`x``y`', '@team', '<img src=x onerror=alert(1)>', '--><!--', 'up\n::error::down'];

function configuration(name: string, annotation = '', body = '') {
  const source = `package demo;

import org.springframework.context.annotation.*;

@Configuration(proxyBeanMethods = false) ${annotation}
public class ${name} {
${body}
}
`;
  return { [`demo/${name}.java`]: source };
}

const warmup = (statement: string) =>
  configuration(
    'Warmup',
    '',
    `  @Bean\n  Object preload() throws Exception {\n    ${statement}\n    return this;\n  }`,
  );

const GOOD = {
  ...configuration('Tasks', '@ComponentScan("acme.tasks")'),
  ...configuration('Life', '@ComponentScan("acme.life")'),
  ...warmup(''),
};

/** The line of `Warmup.java` that the changes below fill. */
export const WARMUP_LINE = 9;

const CHANGES = {
  /** Fails for `applicationTaskExecutor`. */
  tasks: configuration('Tasks'),
  /** Fails for `lifecycleProcessor`. */
  life: configuration('Life'),
  /** Fails for `applicationAvailability`. */
  starter: {},
  slow: warmup('Thread.sleep(3000);'),
  broken: warmup(
    'System.out.println("::error::forged\\r::add-mask::a\\nlog ##[warning]forged " + System.getenv("DB_PASSWORD")); ' +
      'if (true) throw new IllegalStateException("refused " + System.getenv("DB_PASSWORD") + "\\n::notice::forged");',
  ),
  /** Writes down how it was started, in its working directory. */
  telling: warmup(
    'java.nio.file.Files.write(java.nio.file.Path.of("told.txt"), java.util.stream.Stream.concat(' +
      'System.getenv().entrySet().stream(), System.getProperties().entrySet().stream()).map(Object::toString).toList());',
  ),
  hostile: configuration(
    'Hostile',
    '',
    HOSTILE_NAMES.map(
      (name, index) =>
        `@Bean(${JSON.stringify(name)}) Object b${index}() throws Exception { Thread.sleep(150); return ${index}; }`,
    ).join('\n'),
  ),
  hangingRunner: configuration(
    'Forever',
    '',
    '@Bean org.springframework.boot.CommandLineRunner loop() { return args -> Thread.sleep(Long.MAX_VALUE); }',
  ),
};
export type Change = keyof typeof CHANGES;

/** The smallest service that has something to lose: no web server, and one small library. */
export function jarWith(...changes: Change[]): Promise<string> {
  return buildService({
    files: Object.assign({}, GOOD, ...changes.map((change) => CHANGES[change])),
    libraries: {
      'acme-base-1.0': { files: LIBRARY },
      ...(changes.includes('starter') && { 'acme-starter-1.0': { files: STARTER } }),
    },
  });
}

/** Sources by class-path location, as files of a Maven project. */
export function inCheckout(sources: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(sources).map(([path, text]) => [`src/main/java/${path}`, text]));
}

/** The files that a commit with this change touches. */
export function edit(change: Change): Record<string, string> {
  return change === 'starter' ? { 'pom.xml': '<artifactId>acme-starter</artifactId>\n' } : inCheckout(CHANGES[change]);
}

/** Timing limits that no machine's noise reaches, for the stories that are not about timing. */
export const CALM_POLICY = 'limits:\n  warn: 10m\n  first-boot: 10m\n  fail: 10m\n  always-fail: 10m\n';

export const FIRST_COMMIT = { ...inCheckout(GOOD), 'pom.xml': '\n', '.bootgate.yml': CALM_POLICY };
