/** Prints the edits that move a bean's work off the startup path. Each is a fragment for the file that it names. */
import type { Snippet } from '../../model/advice.ts';
import { packageOf, simpleSourceName } from '../../model/java-names.ts';
import { groupBy } from '../../model/stats.ts';
import type { Bean } from '../../model/wiring.ts';
import { importLines, isKotlin, packageLines, sourcePath, stringLiteral } from '../java-source.ts';

const CONTEXT = 'org.springframework.context.annotation';
/** The attributes of `@Bean` that hold text. The others are booleans or constants. */
const TEXT_ATTRIBUTES = ['value', 'name', 'initMethod', 'destroyMethod'];

function fragment(form: string, path: string, imports: string[], lines: string[]): Snippet {
  const code = [...importLines(imports), '', ...lines, ''].join('\n');
  return { form, path, language: path.endsWith('.kt') ? 'kotlin' : 'java', code };
}

/** The file of the class or `@Bean` method that declares the bean. */
function declaringFile(bean: Bean): string {
  const path = sourcePath(bean.origin.declaredIn ?? bean.origin.class, bean.origin.jar);
  return isKotlin(bean) && !bean.origin.method ? path.replace('/java/', '/kotlin/').replace(/java$/, 'kt') : path;
}

function declarationOf({ origin }: Bean): string {
  return origin.method ? `the method ${origin.method}` : `the class ${simpleSourceName(origin.class)}`;
}

/** The type by which the dependent asks for the bean. */
export function injectedType(bean: Bean, { traits }: Bean): string {
  return [bean.class, ...bean.types].find((type) => traits?.wants.includes(type)) ?? bean.class;
}

function lazyInjections(form: string, bean: Bean, dependents: Bean[]): Snippet[] {
  return dependents.map((dependent) => {
    const taken = simpleSourceName(injectedType(bean, dependent));
    const place = `// In ${declarationOf(dependent)}, on the parameter or field that takes the ${taken}:`;
    return fragment(form, declaringFile(dependent), [`${CONTEXT}.Lazy`], [place, '@Lazy']);
  });
}

export function lazyForm(bean: Bean, dependents: Bean[]): Snippet[] {
  const own = fragment('lazy', declaringFile(bean), [`${CONTEXT}.Lazy`], [`// On ${declarationOf(bean)}:`, '@Lazy']);
  return [own, ...lazyInjections('lazy', bean, dependents)];
}

/** Without `initMethod` the work is in the constructor, and has to get a method of its own first. */
export function asyncForm(bean: Bean, initMethod: string | undefined): Snippet[] {
  const isAnnotated = initMethod !== undefined && initMethod !== 'afterPropertiesSet';
  const method = isAnnotated ? initMethod : 'load';
  const imports = [
    'org.springframework.boot.context.event.ApplicationReadyEvent',
    'org.springframework.context.event.EventListener',
  ];
  const lines = [
    isAnnotated
      ? `// Take @PostConstruct off ${method}(), and add:`
      : `// Move the slow work of ${initMethod ?? 'construction'} into a method ${method}(), and add:`,
    '@EventListener(ApplicationReadyEvent.class)',
    `public void ${method}InBackground() {`,
    '  new Thread(() -> {',
    '    try {',
    `      ${method}();`,
    '    } catch (Exception failure) {',
    `      throw new IllegalStateException(${stringLiteral(`${simpleSourceName(bean.class)}.${method} failed`)}, failure);`,
    '    }',
    `  }, ${stringLiteral(`${bean.name}-${method}`)}).start();`,
    '}',
  ];
  return [fragment('async', sourcePath(bean.class, bean.jar), imports, lines)];
}

/** The method's `@Bean` as it must read. Where its attributes are unknown, only the new one is printed. */
function backgroundAnnotation(bean: Bean): string[] {
  const bootstrap = 'bootstrap = Bean.Bootstrap.BACKGROUND';
  const recorded = bean.traits?.beanAttributes;
  if (!recorded) return [`// On ${declarationOf(bean)}, add to the attributes that its @Bean has:`, bootstrap];
  const pairs = recorded.map((entry) => entry.split(/=(.*)/s));
  const attributes = [...groupBy(pairs, ([name = '']) => name)].map(([name, entries]) => {
    const values = entries.map(([, value = '']) => (TEXT_ATTRIBUTES.includes(name) ? stringLiteral(value) : value));
    return `${name} = ${values.length > 1 ? `{${values.join(', ')}}` : values[0]}`;
  });
  return [`// On ${declarationOf(bean)}, in place of its @Bean:`, `@Bean(${[...attributes, bootstrap].join(', ')})`];
}

/** Spring refuses to create a background bean's dependencies on its thread, so `@DependsOn` has them made first. */
export function backgroundForm(bean: Bean, needs: string[], dependents: Bean[]): Snippet[] {
  const path = declaringFile(bean);
  const dependsOn = [
    `// On ${declarationOf(bean)}, replacing any @DependsOn that it has:`,
    `@DependsOn({${needs.map(stringLiteral).join(', ')}})`,
  ];
  return [
    fragment('background', path, [`${CONTEXT}.Bean`], backgroundAnnotation(bean)),
    ...(needs.length > 0 ? [fragment('background', path, [`${CONTEXT}.DependsOn`], dependsOn)] : []),
    ...lazyInjections('background', bean, dependents),
  ];
}

/** A whole class, beside the main class so that it is scanned. */
export function bootstrapExecutorClass(mainClass: string): { className: string; snippet: Snippet } {
  const className = [packageOf(mainClass), 'BootstrapExecutorConfiguration'].filter(Boolean).join('.');
  const code = [
    ...packageLines(className),
    ...importLines(['java.util.concurrent.Executor', `${CONTEXT}.Bean`, `${CONTEXT}.Configuration`]),
    '',
    '@Configuration(proxyBeanMethods = false)',
    'public class BootstrapExecutorConfiguration {',
    '  // Spring finds it by its name. As it is no candidate, it is injected nowhere and replaces no executor.',
    '  @Bean(defaultCandidate = false)',
    '  static Executor bootstrapExecutor() {',
    '    return task -> new Thread(task, "bootstrap").start();',
    '  }',
    '}',
    '',
  ].join('\n');
  return { className, snippet: { form: 'background', path: sourcePath(className), language: 'java', code } };
}
