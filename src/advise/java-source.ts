/** Helpers for printing Java source. */
import type { Snippet } from '../model/advice.ts';
import { outerClass, packageOf } from '../model/java-names.ts';
import type { Bean } from '../model/wiring.ts';

/** `jar` is the module or library that holds the class, whose directory usually has the same name. */
export function sourcePath(className: string, jar?: string): string {
  return `${jar ? `${jar}/` : ''}src/main/java/${outerClass(className).replaceAll('.', '/')}.java`;
}

export function isKotlin(bean: Bean): boolean {
  return bean.traits?.annotations.includes('kotlin.Metadata') ?? false;
}

export function packageLines(className: string): string[] {
  return packageOf(className) ? [`package ${packageOf(className)};`, ''] : [];
}

export function propertySnippet(form: string, { key, values }: { key: string; values: string[] }): Snippet {
  const code = `${key}=${values.join(',')}\n`;
  return { form, path: 'src/main/resources/application.properties', language: 'properties', code };
}

/** Whether the name can be written into source as it is. Class files allow names that Java does not. */
export function isJavaName(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u.test(name);
}

/** A string literal that stays one, whatever the text holds. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text);
}

export function importLines(classNames: string[]): string[] {
  return [...new Set(classNames)].sort().map((className) => `import ${className};`);
}
