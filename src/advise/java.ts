/** Names in Java source, from the binary names that a measurement holds. */

export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')));
}

/** `a.Outer$Inner` gives `Outer.Inner`. */
export function simpleName(className: string): string {
  return sourceName(className.slice(className.lastIndexOf('.') + 1));
}

export function sourceName(className: string): string {
  return className.replaceAll('$', '.');
}

export function outerClass(className: string): string {
  return className.replace(/\$.*/, '');
}

/** Whether a class or package is `basePackage` or lies below it. */
export function isWithin(name: string, basePackage: string): boolean {
  return basePackage === '' || name === basePackage || name.startsWith(`${basePackage}.`);
}

/** The first two parts of a class's package, which the classes of one library share. */
export function libraryPackageOf(className: string): string {
  return packageOf(className).split('.').slice(0, 2).join('.');
}

export function sourcePath(className: string): string {
  return `src/main/java/${outerClass(className).replaceAll('.', '/')}.java`;
}

/** Whether the name can be written into source as it is. Class files allow names that Java does not. */
export function isJavaName(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u.test(name);
}

/** A string literal that stays one, whatever the text holds. */
export function literal(text: string): string {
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
