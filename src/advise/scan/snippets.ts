/** Prints the configuration that replaces a scan. */
import type { Snippet } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { packageOf, simpleSourceName, sourceName } from '../../model/java-names.ts';
import { importLines, packageLines, sourcePath, stringLiteral } from '../java-source.ts';
import type { NarrowScanPlan } from './narrow-plan.ts';
import type { ScanPlan } from './plan.ts';

const CONTEXT = 'org.springframework.context.annotation';
const AUTOCONFIGURE = 'org.springframework.boot.autoconfigure';

interface Header {
  imports: string[];
  annotations: string[];
}

function braced(items: string[], indent: string): string {
  return `{\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}}`;
}

function selector(hidden: string[]): string {
  return `
  /** These classes are not public, so they are imported by name. */
  static class NotPublic implements ImportSelector {
    @Override
    public String[] selectImports(AnnotationMetadata importer) {
      return new String[] ${braced(hidden.map(stringLiteral), '      ')};
    }
  }
`;
}

/** A scan of one class file names the bean as before, and reads nothing else. */
function scanOfOne(className: string): string {
  const file = `${className.slice(className.lastIndexOf('.') + 1)}.class`;
  return `@ComponentScan(basePackages = ${stringLiteral(packageOf(className))}, resourcePattern = ${stringLiteral(file)})`;
}

function configuration(className: string, plan: ScanPlan, header: Header): string {
  const classesOf = (units: ScanPlan['kept']) => units.map((unit) => unit.scanned.origin.class).sort();
  const imported = plan.kept.filter((unit) => !unit.nameMatters);
  const visible = classesOf(imported.filter((unit) => unit.scanned.traits?.accessible));
  const hidden = classesOf(imported.filter((unit) => !unit.scanned.traits?.accessible));
  const named = classesOf(plan.kept.filter((unit) => unit.nameMatters));

  const name = simpleSourceName(className);
  const imports = [...header.imports];
  const annotations = [...header.annotations];
  const literals = [...visible.map(sourceName), ...(hidden.length > 0 ? [`${name}.NotPublic`] : [])];
  if (literals.length > 0) {
    imports.push(`${CONTEXT}.Import`);
    annotations.push(
      `@Import(${braced(
        literals.map((each) => `${each}.class`),
        '',
      )})`,
    );
  }
  if (hidden.length > 0) imports.push(`${CONTEXT}.ImportSelector`, 'org.springframework.core.type.AnnotationMetadata');
  if (named.length > 0) {
    imports.push(`${CONTEXT}.ComponentScan`);
    annotations.push('// One class file each: @Import would rename these beans, and their names are in use.');
    annotations.push(...named.map(scanOfOne));
  }
  return [
    ...packageLines(className),
    ...importLines(imports),
    '',
    ...annotations,
    `public class ${name} {${hidden.length > 0 ? selector(hidden) : ''}}`,
    '',
  ].join('\n');
}

/** `com.acme.users` gives `ComAcmeUsers`, so that no two scans share a class name. */
function classStem(basePackage: string): string {
  return basePackage.replace(/(?:^|\.)(.)/g, (_, first: string) => first.toUpperCase());
}

export function importFormClass(basePackage: string, ownPackage: string): string {
  return `${ownPackage ? `${ownPackage}.` : ''}${classStem(basePackage)}Beans`;
}

/** One class for the service. */
export function importForm(className: string, plan: ScanPlan): Snippet[] {
  const code = configuration(className, plan, {
    imports: [`${CONTEXT}.Configuration`],
    annotations: ['@Configuration'],
  });
  return [{ form: 'import', path: sourcePath(className), language: 'java', code }];
}

/** Scanned beans are registered before every auto-configuration, and the starter has to keep that order. */
function starterHeader(plan: ScanPlan, bootVersion: string): Header {
  const before = plan.backedOff.filter((className) => className.endsWith('AutoConfiguration')).map(stringLiteral);
  const header: Header = {
    imports: [`${AUTOCONFIGURE}.AutoConfigureOrder`, 'org.springframework.core.Ordered'],
    annotations: ['@AutoConfigureOrder(Ordered.HIGHEST_PRECEDENCE)'],
  };
  if (bootAtLeast(bootVersion, 2, 7)) {
    header.imports.push(`${AUTOCONFIGURE}.AutoConfiguration`);
    header.annotations.unshift(`@AutoConfiguration${before.length > 0 ? `(beforeName = ${braced(before, '')})` : ''}`);
    return header;
  }
  header.imports.push(`${CONTEXT}.Configuration`);
  header.annotations.unshift('@Configuration');
  if (before.length > 0) {
    header.imports.push(`${AUTOCONFIGURE}.AutoConfigureBefore`);
    header.annotations.push(`@AutoConfigureBefore(name = ${braced(before, '')})`);
  }
  return header;
}

/** Two files for the library: its auto-configuration, and the entry by which Boot finds it. */
export function starterForm(basePackage: string, plan: ScanPlan, bootVersion: string): Snippet[] {
  const className = `${basePackage}.${classStem(basePackage)}AutoConfiguration`;
  const entry = bootAtLeast(bootVersion, 2, 7)
    ? { file: `spring/${AUTOCONFIGURE}.AutoConfiguration.imports`, language: 'text', line: className }
    : {
        file: 'spring.factories',
        language: 'properties',
        line: `${AUTOCONFIGURE}.EnableAutoConfiguration=${className}`,
      };
  const code = configuration(className, plan, starterHeader(plan, bootVersion));
  return [
    { form: 'starter', path: sourcePath(className), language: 'java', code },
    {
      form: 'starter',
      path: `src/main/resources/META-INF/${entry.file}`,
      language: entry.language,
      code: `${entry.line}\n`,
    },
  ];
}

const BOOT_FILTERS = [
  'org.springframework.boot.context.TypeExcludeFilter',
  `${AUTOCONFIGURE}.AutoConfigurationExcludeFilter`,
];

/** In a package of its own, which the narrowed scan can name. `withBootFilters` repeats those of `@SpringBootApplication`. */
export function narrowScanClass(
  basePackage: string,
  { flat, single }: NarrowScanPlan,
  withBootFilters: boolean,
): { className: string; packageName: string; snippet: Snippet } {
  const className = `${basePackage}.scan.${classStem(basePackage)}Scan`;
  const filters = withBootFilters && flat.length > 0 ? BOOT_FILTERS : [];
  const filterClasses = filters.map((name) => `${simpleSourceName(name)}.class`).join(', ');
  const attributes = [
    `basePackages = {${flat.map(stringLiteral).join(', ')}}`,
    'resourcePattern = "*.class"',
    ...(filterClasses
      ? [`excludeFilters = @ComponentScan.Filter(type = FilterType.CUSTOM, classes = {${filterClasses}})`]
      : []),
  ];
  const annotations = ['Configuration', 'ComponentScan', ...(filterClasses ? ['FilterType'] : [])];
  const code = [
    ...packageLines(className),
    ...importLines([...annotations.map((name) => `${CONTEXT}.${name}`), ...filters]),
    '',
    '@Configuration',
    ...(flat.length > 0
      ? ['// The pattern leaves out the subpackages.', `@ComponentScan(\n    ${attributes.join(',\n    ')})`]
      : []),
    ...single.map(scanOfOne),
    `public class ${simpleSourceName(className)} {}`,
    '',
  ].join('\n');
  const snippet = { form: 'narrow', path: sourcePath(className), language: 'java', code };
  return { className, packageName: packageOf(className), snippet };
}
