/** Prints the edits that move a bean's work off the startup path. Each is a fragment for the file that it names. */
import type { Advice } from '../../model/advice.ts';
import { simpleSourceName } from '../../model/java-names.ts';
import type { Bean } from '../../model/wiring.ts';
import { bootAtLeast, importLines, sourcePath, stringLiteral } from '../java-source.ts';

type Snippet = Advice['snippets'][number];

const CONTEXT = 'org.springframework.context.annotation';

function fragment(form: string, className: string, imports: string[], lines: string[]): Snippet {
  const code = [...importLines(imports), '', ...lines, ''].join('\n');
  return { form, path: sourcePath(className), language: 'java', code };
}

function declarationOf({ origin }: Bean): string {
  return origin.method ? `the method ${origin.method}` : `the class ${simpleSourceName(origin.class)}`;
}

function lazyInjections(form: string, bean: Bean, dependents: Bean[]): Snippet[] {
  return dependents.map((dependent) =>
    fragment(
      form,
      dependent.origin.class,
      [`${CONTEXT}.Lazy`],
      [
        `// In ${declarationOf(dependent)}, on the parameter or field that takes the ${simpleSourceName(bean.class)}:`,
        '@Lazy',
      ],
    ),
  );
}

export function lazyForm(bean: Bean, dependents: Bean[]): Snippet[] {
  const own = fragment('lazy', bean.origin.class, [`${CONTEXT}.Lazy`], [`// On ${declarationOf(bean)}:`, '@Lazy']);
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
  return [fragment('async', bean.class, imports, lines)];
}

/** Spring refuses to create a background bean's dependencies on its thread, so `@DependsOn` has them made first. */
export function backgroundForm(bean: Bean, needs: Bean[], dependents: Bean[], bootVersion: string): Snippet[] {
  const imports = [`${CONTEXT}.Bean`];
  const lines = [`// On ${declarationOf(bean)}, in place of @Bean:`, '@Bean(bootstrap = Bean.Bootstrap.BACKGROUND)'];
  if (needs.length > 0) {
    imports.push(`${CONTEXT}.DependsOn`);
    lines.push(`@DependsOn({${needs.map((needed) => stringLiteral(needed.name)).join(', ')}})`);
  }
  const snippets = [fragment('background', bean.origin.class, imports, lines)];
  if (!bootAtLeast(bootVersion, 3, 5)) {
    const executor = 'org.springframework.core.task.SimpleAsyncTaskExecutor';
    snippets.push(
      fragment(
        'background',
        bean.origin.class,
        [`${CONTEXT}.Bean`, executor],
        [
          '// Add this too. Any Executor bean makes Boot leave out its applicationTaskExecutor, unless it is no candidate.',
          '@Bean(defaultCandidate = false)',
          'static SimpleAsyncTaskExecutor bootstrapExecutor() {',
          '  return new SimpleAsyncTaskExecutor("bootstrap-");',
          '}',
        ],
      ),
    );
  }
  return [...snippets, ...lazyInjections('background', bean, dependents)];
}
