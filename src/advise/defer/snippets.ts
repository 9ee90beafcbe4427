/** Prints the edits that move a bean's work off the startup path. Each is a fragment for the file that it names. */

import type { Dialect } from '../../dialect/index.ts';
import { importLines, type Syntax, sourceFile } from '../../dialect/syntax.ts';
import type { Snippet } from '../../model/advice.ts';
import { packageOf, simpleSourceName } from '../../model/java-names.ts';
import { groupBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';

const CONTEXT = 'org.springframework.context.annotation';
/** The attributes of `@Bean` that hold text. The others are booleans or constants. */
const TEXT_ATTRIBUTES = ['value', 'name', 'initMethod', 'destroyMethod'];
const LIST_ATTRIBUTES = ['value', 'name'];

interface Place {
  path: string;
  syntax: Syntax;
}

function fragment(form: string, { path, syntax }: Place, imports: string[], lines: string[]): Snippet {
  return {
    form,
    path,
    language: syntax.language,
    code: [...importLines(imports, syntax), '', ...lines, ''].join('\n'),
  };
}

function placeOf(dialect: Dialect, className: string, jar: string | undefined): Place {
  return { path: dialect.pathOf(className, jar), syntax: dialect.syntaxOf(className) };
}

/** The file of the class or `@Bean` method that declares the bean. */
function declaringFile(dialect: Dialect, { origin }: Bean): Place {
  return placeOf(dialect, origin.declaredIn ?? origin.class, origin.jar);
}

function declarationOf({ origin }: Bean): string {
  return origin.method ? `the method ${origin.method}` : `the class ${simpleSourceName(origin.class)}`;
}

/** The type by which the dependent asks for the bean. */
export function injectedType(bean: Bean, { traits }: Bean): string {
  return [bean.class, ...bean.types].find((type) => traits?.wants.includes(type)) ?? bean.class;
}

function lazyInjections(dialect: Dialect, form: string, bean: Bean, dependents: Bean[]): Snippet[] {
  return dependents.map((dependent) => {
    const taken = simpleSourceName(injectedType(bean, dependent));
    const place = `// In ${declarationOf(dependent)}, on the parameter or field that takes the ${taken}:`;
    return fragment(form, declaringFile(dialect, dependent), [`${CONTEXT}.Lazy`], [place, '@Lazy']);
  });
}

export function lazyForm(dialect: Dialect, bean: Bean, dependents: Bean[]): Snippet[] {
  const own = fragment(
    'lazy',
    declaringFile(dialect, bean),
    [`${CONTEXT}.Lazy`],
    [`// On ${declarationOf(bean)}:`, '@Lazy'],
  );
  return [own, ...lazyInjections(dialect, 'lazy', bean, dependents)];
}

/** A listener that calls the method on a thread of its own. */
const BACKGROUND_CALLS = {
  java: (bean: Bean, method: string, { string }: Syntax): string[] => [
    `public void ${method}InBackground() {`,
    '  new Thread(() -> {',
    '    try {',
    `      ${method}();`,
    '    } catch (Exception failure) {',
    `      throw new IllegalStateException(${string(`${simpleSourceName(bean.class)}.${method} failed`)}, failure);`,
    '    }',
    `  }, ${string(`${bean.name}-${method}`)}).start();`,
    '}',
  ],
  kotlin: (bean: Bean, method: string, { string }: Syntax): string[] => [
    `fun ${method}InBackground() {`,
    `  Thread({ ${method}() }, ${string(`${bean.name}-${method}`)}).start()`,
    '}',
  ],
};

/** Without `initMethod` the work is in the constructor, and has to get a method of its own first. */
export function asyncForm(dialect: Dialect, bean: Bean, initMethod: string | undefined): Snippet[] {
  const place = placeOf(dialect, bean.class, bean.jar);
  const { syntax } = place;
  const isAnnotated = initMethod !== undefined && initMethod !== 'afterPropertiesSet';
  // Kotlin appends its module's name to an `internal` function.
  const method = isAnnotated ? initMethod.replace(/(?<=.)\$.*/, '') : 'load';
  const imports = [
    'org.springframework.boot.context.event.ApplicationReadyEvent',
    'org.springframework.context.event.EventListener',
  ];
  const lines = [
    isAnnotated
      ? `// Take @PostConstruct off ${method}(), and add:`
      : `// Move the slow work of ${initMethod ?? 'construction'} into a method ${method}(), and add:`,
    `@EventListener(${syntax.classLiteral('ApplicationReadyEvent')})`,
    ...BACKGROUND_CALLS[syntax.language](bean, method, syntax),
  ];
  return [fragment('async', place, imports, lines)];
}

/** The method's `@Bean` as it must read. Where its attributes are unknown, only the new one is printed. */
function backgroundAnnotation(bean: Bean, syntax: Syntax): string[] {
  const bootstrap = 'bootstrap = Bean.Bootstrap.BACKGROUND';
  const recorded = bean.traits?.beanAttributes;
  if (!recorded) return [`// On ${declarationOf(bean)}, add to the attributes that its @Bean has:`, bootstrap];
  const pairs = recorded.map((entry) => entry.split(/=(.*)/s));
  const attributes = [...groupBy(pairs, ([name = '']) => name)].map(([name, entries]) => {
    const values = entries.map(([, value = '']) => (TEXT_ATTRIBUTES.includes(name) ? syntax.string(value) : value));
    const written = values.join(', ');
    if (!LIST_ATTRIBUTES.includes(name)) return `${name} = ${written}`;
    return `${name} = ${values.length > 1 ? syntax.array(written) : syntax.arrayOfOne(written)}`;
  });
  return [`// On ${declarationOf(bean)}, in place of its @Bean:`, `@Bean(${[...attributes, bootstrap].join(', ')})`];
}

/** Spring refuses to create a background bean's dependencies on its thread, so `@DependsOn` has them made first. */
export function backgroundForm(dialect: Dialect, bean: Bean, needs: string[], dependents: Bean[]): Snippet[] {
  const place = declaringFile(dialect, bean);
  const { syntax } = place;
  const dependsOn = [
    `// On ${declarationOf(bean)}, replacing any @DependsOn that it has:`,
    `@DependsOn(${syntax.arguments(needs.map(syntax.string).join(', '))})`,
  ];
  return [
    fragment('background', place, [`${CONTEXT}.Bean`], backgroundAnnotation(bean, syntax)),
    ...(needs.length > 0 ? [fragment('background', place, [`${CONTEXT}.DependsOn`], dependsOn)] : []),
    ...lazyInjections(dialect, 'background', bean, dependents),
  ];
}

const EXECUTOR_METHODS = {
  java: ['  static Executor bootstrapExecutor() {', '    return task -> new Thread(task, "bootstrap").start();', '  }'],
  kotlin: ['  fun bootstrapExecutor() = Executor { task -> Thread(task, "bootstrap").start() }'],
};

/** A whole class, beside the main class so that it is scanned. */
export function bootstrapExecutorClass(mainClass: string, syntax: Syntax): { className: string; snippet: Snippet } {
  const className = [packageOf(mainClass), 'BootstrapExecutorConfiguration'].filter(Boolean).join('.');
  const imports = ['java.util.concurrent.Executor', `${CONTEXT}.Bean`, `${CONTEXT}.Configuration`];
  const body = [
    '',
    '  // Spring finds it by its name. As it is no candidate, it is injected nowhere and replaces no executor.',
    '  @Bean(defaultCandidate = false)',
    ...EXECUTOR_METHODS[syntax.language],
    '',
  ];
  const lines = ['@Configuration(proxyBeanMethods = false)', syntax.openClass(className, body.join('\n'))];
  return { className, snippet: { form: 'background', ...sourceFile(className, imports, lines, syntax) } };
}
