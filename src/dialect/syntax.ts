/** How Java and Kotlin write the few things that a fix is made of. */
import { outerClass, packageOf, simpleSourceName, sourceName } from '../model/java-names.ts';

export interface Syntax {
  language: 'java' | 'kotlin';
  extension: string;
  /** A literal that stays one, whatever the text holds. */
  string(text: string): string;
  /** A dotted name, as source code must spell it. */
  name(name: string): string;
  classLiteral(className: string): string;
  /** The items, with their commas, as the value of a named attribute of an annotation. */
  array(items: string): string;
  /** The same for one item. */
  arrayOfOne(item: string): string;
  /** The items as an annotation's only argument. */
  arguments(items: string): string;
  /** An annotation as the value of another one's attribute. */
  nested(annotation: string): string;
  /** What ends a `package` or `import` line. */
  end: string;
  /** A class that Spring may subclass. */
  openClass(className: string, body?: string): string;
}

export const JAVA: Syntax = {
  language: 'java',
  extension: 'java',
  string: (text) => JSON.stringify(text),
  name: (name) => name,
  classLiteral: (className) => `${sourceName(className)}.class`,
  array: (items) => `{${items}}`,
  arrayOfOne: (item) => item,
  arguments: (items) => `{${items}}`,
  nested: (annotation) => `@${annotation}`,
  end: ';',
  openClass: (className, body = '') => `public class ${simpleSourceName(className)} {${body}}`,
};

/** Kotlin's keywords that Java allows as names, as in the package `in.acme`. */
const KOTLIN_KEYWORD = /(?<=^|\.)(as|fun|in|is|object|typealias|typeof|val|var|when)(?=\.|$)/g;

export const KOTLIN: Syntax = {
  language: 'kotlin',
  extension: 'kt',
  string: (text) => JSON.stringify(text).replaceAll('$', '\\$'),
  name: (name) => name.replace(KOTLIN_KEYWORD, '`$1`'),
  classLiteral: (className) => `${KOTLIN.name(sourceName(className))}::class`,
  array: (items) => `[${items}]`,
  arrayOfOne: (item) => `[${item}]`,
  arguments: (items) => items,
  nested: (annotation) => annotation,
  end: '',
  openClass: (className, body) => `open class ${simpleSourceName(className)}${body ? ` {${body}}` : ''}`,
};

/** `@Import(A.class)`, `@Import({A.class, B.class})`, `@Import(A::class, B::class)` */
export function annotationOf(name: string, items: string[], syntax: Syntax): string {
  return `@${name}(${items.length === 1 ? items[0] : syntax.arguments(items.join(', '))})`;
}

export function importLines(classNames: string[], { name, end }: Syntax): string[] {
  return [...new Set(classNames)].sort().map((className) => `import ${name(className)}${end}`);
}

export interface SourceFile {
  path: string;
  language: string;
  code: string;
}

/** `jar` is the module or library that holds the class, whose directory usually has the same name. */
export function sourcePath(className: string, { language, extension }: Syntax, jar?: string): string {
  return `${jar ? `${jar}/` : ''}src/main/${language}/${outerClass(className).replaceAll('.', '/')}.${extension}`;
}

/** The whole file of a new class. */
export function sourceFile(className: string, imports: string[], lines: string[], syntax: Syntax): SourceFile {
  const inPackage = packageOf(className) ? [`package ${syntax.name(packageOf(className))}${syntax.end}`, ''] : [];
  const code = [...inPackage, ...importLines(imports, syntax), '', ...lines, ''].join('\n');
  return { path: sourcePath(className, syntax), language: syntax.language, code };
}
