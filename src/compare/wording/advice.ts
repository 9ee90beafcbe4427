import type { Dialect } from '../../dialect/index.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { MethodAdvice } from '../../model/state.ts';
import { listOf, say } from '../../model/text.ts';
import type { Reason, Wording } from './phrases.ts';

const obstacles = (dialect: Dialect, className: string): Record<NonNullable<MethodAdvice['obstacle']>, Reason> => ({
  final: {
    why: say`A proxy cannot intercept a ${'final'} method.`,
    fix: dialect.syntaxOf(className).language === 'kotlin' ? say`Make it ${'open'}.` : say`Remove ${'final'}.`,
  },
  static: {
    why: say`A proxy cannot intercept a ${'static'} method.`,
    fix: say`Make it an instance method, and call it on the injected bean.`,
  },
  private: {
    why: say`A proxy cannot intercept a ${'private'} method.`,
    fix: say`Make it ${'public'}, and call it on the injected bean.`,
  },
  'not-public': { why: say`Spring applies this advice to ${'public'} methods only.`, fix: say`Make it ${'public'}.` },
  interface: {
    why: say`The bean's proxy has only the methods of its interfaces.`,
    fix: say`Declare the method in one of them, or set ${dialect.setting('spring.aop.proxy-target-class', 'true')}.`,
  },
  pointcut: {},
  'no-advisor': {},
});

export const adviceWords: Wording<'advice-lost'> = ({ lead: { method, is }, subjects }, { dialect }) => {
  const annotation = `@${method.annotation}`;
  const headline = say`${annotation} no longer applies to ${listOf(subjects, 1)}`;
  const name = method.method.replace(/\(.*/s, '');
  const frame = dialect.frameIn(method.class, name);
  return {
    title: say`${annotation} no longer applies to ${listOf(subjects)}.`,
    headline,
    ...obstacles(dialect, method.class)[method.obstacle ?? 'pointcut'],
    evidence: isOwnBean(is) ? { classes: [method.class], frame } : {},
  };
};
