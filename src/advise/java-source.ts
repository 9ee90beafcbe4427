/** Helpers for printing Java source. */
import { outerClass } from '../model/java-names.ts';

export function sourcePath(className: string): string {
  return `src/main/java/${outerClass(className).replaceAll('.', '/')}.java`;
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

/** An unknown version counts as older than any, which gives the form that works everywhere. */
export function bootAtLeast(version: string, major: number, minor: number): boolean {
  const [hasMajor = 0, hasMinor = 0] = version.split('.').map((part) => Number.parseInt(part, 10));
  return hasMajor > major || (hasMajor === major && hasMinor >= minor);
}
