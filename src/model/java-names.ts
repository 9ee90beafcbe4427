/** Java's binary names, as a measurement holds them: `acme.Outer$Inner`. */

/** `acme` for `acme.Outer$Inner`. */
export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')));
}

/** `Outer$Inner` for `acme.Outer$Inner`. */
export function simpleName(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1);
}

/** `acme.Outer.Inner`, as source code writes it. */
export function sourceName(className: string): string {
  return className.replaceAll('$', '.');
}

/** `Outer.Inner`, as source code writes it after an import of `acme.Outer`. */
export function simpleSourceName(className: string): string {
  return sourceName(simpleName(className));
}

/** `acme.Outer` for `acme.Outer$Inner`. */
export function outerClass(className: string): string {
  return className.replace(/\$.*/, '');
}

/** Whether a class or package is `basePackage` or lies below it. */
export function isWithin(name: string, basePackage: string): boolean {
  return basePackage === '' || name === basePackage || name.startsWith(`${basePackage}.`);
}

/** Whether the name can be written into source as it is. Class files allow names that Java does not. */
export function isJavaName(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u.test(name);
}

/** The first two parts of a class's package, which the classes of one library share. */
export function libraryPackageOf(className: string): string {
  return packageOf(className).split('.').slice(0, 2).join('.');
}
