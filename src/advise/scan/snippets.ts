/** Prints the configuration that replaces a scan. */

import { type SourceFile, type Syntax, sourceFile } from '../../dialect/syntax.ts';
import type { Snippet } from '../../model/advice.ts';
import { bootAtLeast } from '../../model/boot-version.ts';
import { packageOf, simpleName, simpleSourceName } from '../../model/java-names.ts';
import type { NarrowScanPlan } from './narrow-plan.ts';
import type { ScanPlan } from './plan.ts';

const CONTEXT = 'org.springframework.context.annotation';
const AUTOCONFIGURE = 'org.springframework.boot.autoconfigure';

interface Header {
  imports: string[];
  annotations: string[];
}

function onePerLine(items: string[], indent = ''): string {
  return `\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}`;
}

const SELECTORS = {
  java: (names: string[]): string => `static class NotPublic implements ImportSelector {
    @Override
    public String[] selectImports(AnnotationMetadata importer) {
      return new String[] {${onePerLine(names, '      ')}};
    }
  }`,
  kotlin: (names: string[]): string => `class NotPublic : ImportSelector {
    override fun selectImports(importer: AnnotationMetadata) = arrayOf(${onePerLine(names, '    ')})
  }`,
};

function selector(hidden: string[], { language, string }: Syntax): string {
  return `
  /** These classes are not public, so they are imported by name. */
  ${SELECTORS[language](hidden.map(string))}
`;
}

/** A scan of one class file names the bean as before, and reads nothing else. */
function scanOfOne(className: string, { string, arrayOfOne }: Syntax): string {
  const pattern = string(`${simpleName(className)}.class`);
  return `@ComponentScan(basePackages = ${arrayOfOne(string(packageOf(className)))}, resourcePattern = ${pattern})`;
}

function configuration(className: string, plan: ScanPlan, header: Header, syntax: Syntax): SourceFile {
  const classesOf = (units: ScanPlan['kept']) => units.map((unit) => unit.scanned.origin.class).sort();
  const imported = plan.kept.filter((unit) => !unit.nameMatters);
  const visible = classesOf(imported.filter((unit) => unit.scanned.traits?.accessible));
  const hidden = classesOf(imported.filter((unit) => !unit.scanned.traits?.accessible));
  const named = classesOf(plan.kept.filter((unit) => unit.nameMatters));

  const name = simpleSourceName(className);
  const imports = [...header.imports];
  const annotations = [...header.annotations];
  const literals = [...visible, ...(hidden.length > 0 ? [`${name}.NotPublic`] : [])];
  if (literals.length > 0) {
    imports.push(`${CONTEXT}.Import`);
    annotations.push(`@Import(${syntax.arguments(onePerLine(literals.map(syntax.classLiteral)))})`);
  }
  if (hidden.length > 0) imports.push(`${CONTEXT}.ImportSelector`, 'org.springframework.core.type.AnnotationMetadata');
  if (named.length > 0) {
    imports.push(`${CONTEXT}.ComponentScan`);
    annotations.push('// One class file each: @Import would rename these beans, and their names are in use.');
    annotations.push(...named.map((each) => scanOfOne(each, syntax)));
  }
  const declaration = syntax.openClass(className, hidden.length > 0 ? selector(hidden, syntax) : undefined);
  return sourceFile(className, imports, [...annotations, declaration], syntax);
}

/** `com.acme.users` gives `ComAcmeUsers`, so that no two scans share a class name. */
function classStem(basePackage: string): string {
  return basePackage.replace(/(?:^|\.)(.)/g, (_, first: string) => first.toUpperCase());
}

export function importFormClass(basePackage: string, ownPackage: string): string {
  return `${ownPackage ? `${ownPackage}.` : ''}${classStem(basePackage)}Beans`;
}

/** One class for the service. */
export function importForm(className: string, plan: ScanPlan, syntax: Syntax): Snippet[] {
  const header = { imports: [`${CONTEXT}.Configuration`], annotations: ['@Configuration'] };
  return [{ form: 'import', ...configuration(className, plan, header, syntax) }];
}

/** Scanned beans are registered before every auto-configuration, and the starter has to keep that order. */
function starterHeader(plan: ScanPlan, bootVersion: string, syntax: Syntax): Header {
  const before = plan.backedOff.filter((className) => className.endsWith('AutoConfiguration')).map(syntax.string);
  const names = syntax.array(onePerLine(before));
  const header: Header = {
    imports: [`${AUTOCONFIGURE}.AutoConfigureOrder`, 'org.springframework.core.Ordered'],
    annotations: ['@AutoConfigureOrder(Ordered.HIGHEST_PRECEDENCE)'],
  };
  if (bootAtLeast(bootVersion, 2, 7)) {
    header.imports.push(`${AUTOCONFIGURE}.AutoConfiguration`);
    header.annotations.unshift(`@AutoConfiguration${before.length > 0 ? `(beforeName = ${names})` : ''}`);
    return header;
  }
  header.imports.push(`${CONTEXT}.Configuration`);
  header.annotations.unshift('@Configuration');
  if (before.length > 0) {
    header.imports.push(`${AUTOCONFIGURE}.AutoConfigureBefore`);
    header.annotations.push(`@AutoConfigureBefore(name = ${names})`);
  }
  return header;
}

/** Two files for the library: its auto-configuration, and the entry by which Boot finds it. */
export function starterForm(basePackage: string, plan: ScanPlan, bootVersion: string, syntax: Syntax): Snippet[] {
  const className = `${basePackage}.${classStem(basePackage)}AutoConfiguration`;
  const entry = bootAtLeast(bootVersion, 2, 7)
    ? { file: `spring/${AUTOCONFIGURE}.AutoConfiguration.imports`, language: 'text', line: className }
    : {
        file: 'spring.factories',
        language: 'properties',
        line: `${AUTOCONFIGURE}.EnableAutoConfiguration=${className}`,
      };
  return [
    { form: 'starter', ...configuration(className, plan, starterHeader(plan, bootVersion, syntax), syntax) },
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
  syntax: Syntax,
): { className: string; packageName: string; snippet: Snippet } {
  const className = `${basePackage}.scan.${classStem(basePackage)}Scan`;
  const filters = withBootFilters && flat.length > 0 ? BOOT_FILTERS : [];
  const filterClasses = filters.map((name) => syntax.classLiteral(simpleName(name))).join(', ');
  const filter = `ComponentScan.Filter(type = FilterType.CUSTOM, classes = ${syntax.array(filterClasses)})`;
  const attributes = [
    `basePackages = ${syntax.array(flat.map(syntax.string).join(', '))}`,
    'resourcePattern = "*.class"',
    ...(filterClasses ? [`excludeFilters = ${syntax.arrayOfOne(syntax.nested(filter))}`] : []),
  ];
  const annotations = ['Configuration', 'ComponentScan', ...(filterClasses ? ['FilterType'] : [])];
  const imports = [...annotations.map((name) => `${CONTEXT}.${name}`), ...filters];
  const lines = [
    '@Configuration',
    ...(flat.length > 0
      ? ['// The pattern leaves out the subpackages.', `@ComponentScan(\n    ${attributes.join(',\n    ')})`]
      : []),
    ...single.map((each) => scanOfOne(each, syntax)),
    syntax.openClass(className),
  ];
  const snippet = { form: 'narrow', ...sourceFile(className, imports, lines, syntax) };
  return { className, packageName: packageOf(className), snippet };
}
