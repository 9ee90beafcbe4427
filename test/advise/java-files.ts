const PACKAGES = [
  'beans.factory',
  'beans.factory.annotation',
  'beans.factory.config',
  'boot',
  'boot.autoconfigure',
  'boot.autoconfigure.condition',
  'context',
  'context.annotation',
  'context.event',
  'stereotype',
];

/** Source files by path, with Spring's usual packages imported. The first line of each body is line 2. */
export function javaFiles(packageName: string, bodies: Record<string, string>): Record<string, string> {
  const header = [`package ${packageName};`, ...PACKAGES.map((name) => `import org.springframework.${name}.*;`)];
  const folder = packageName.replaceAll('.', '/');
  return Object.fromEntries(
    Object.entries(bodies).map(([name, body]) => [`${folder}/${name}.java`, `${header.join(' ')}\n${body}\n`]),
  );
}
