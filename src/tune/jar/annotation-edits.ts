/**
 * Makes in a class file the edits that the advice asks for in its source, so that a trial needs no source. Each gives
 * what javac would make of the edited file, and false when the class has no such place.
 */

import type { Annotated, Annotation, ClassFile, ElementValue } from '../../measure/class-file.ts';
import { packageOf } from '../../model/java-names.ts';

const CONTEXT = 'org.springframework.context.annotation';
const BOOT_APPLICATION = 'org.springframework.boot.autoconfigure.SpringBootApplication';
const INJECTS = /\/(Autowired|Inject|Resource);$/;
const PATH_ATTRIBUTE = /^(value|(scanB|b)asePackage(s|Classes))$/;

const descriptorOf = (className: string): string => `L${className.replaceAll('.', '/')};`;

function hasType(file: ClassFile, annotation: Annotation, className: string): boolean {
  return file.textAt(annotation.type) === descriptorOf(className);
}

function stringValues(file: ClassFile, texts: string[]): ElementValue[] {
  return texts.map((text) => ({ tag: 'other', letter: 's', indexes: [file.indexOf(text)] }));
}

/** Replaces an annotation of the same type. */
function annotate(
  file: ClassFile,
  annotations: Annotation[],
  className: string,
  elements: Annotation['elements'] = [],
): void {
  const existing = annotations.findIndex((each) => hasType(file, each, className));
  annotations[existing < 0 ? annotations.length : existing] = { type: file.indexOf(descriptorOf(className)), elements };
}

function methodsNamed(file: ClassFile, name: string): Annotated[] {
  return file.methods.filter((method) => method.name === name);
}

export function makeBeanLazy(file: ClassFile, method: string | undefined): boolean {
  const places = method ? methodsNamed(file, method) : [file.type];
  for (const place of places) annotate(file, place.annotations, `${CONTEXT}.Lazy`);
  return places.length > 0;
}

export function makeInjectionLazy(file: ClassFile, method: string | undefined, type: string): boolean {
  const isInjected = ({ annotations }: Annotated): boolean =>
    annotations.some((each) => INJECTS.test(file.textAt(each.type)));
  const fields = method
    ? []
    : file.fields.filter((field) => isInjected(field) && field.descriptor === descriptorOf(type));
  const methods = method
    ? methodsNamed(file, method)
    : [...methodsNamed(file, '<init>'), ...file.methods.filter(isInjected)];
  const places = [
    ...fields.map((field) => field.annotations),
    ...methods.flatMap((each) => parametersOfType(each, type)),
  ];
  for (const annotations of places) annotate(file, annotations, `${CONTEXT}.Lazy`);
  return places.length > 0;
}

/** The list of annotations of each such parameter. */
function parametersOfType(method: Annotated, type: string): Annotation[][] {
  const types: string[] = method.descriptor.replace(/\).*/s, '').match(/\[*(L[^;]+;|[A-Z])/g) ?? [];
  if (!types.includes(descriptorOf(type))) return [];
  if (method.parameterAnnotations.length === 0) method.parameterAnnotations = types.map(() => []);
  // The parameter that an inner class's constructor gets for its outer instance has no list.
  const unlisted = types.length - method.parameterAnnotations.length;
  return method.parameterAnnotations.filter((_, index) => types[index + unlisted] === descriptorOf(type));
}

export function makeBeanBackground(file: ClassFile, method: string, dependsOn: string[]): boolean {
  const beanOf = ({ annotations }: Annotated): Annotation | undefined =>
    annotations.find((each) => hasType(file, each, `${CONTEXT}.Bean`));
  const methods = methodsNamed(file, method).filter(beanOf);
  for (const each of methods) {
    const indexes = [descriptorOf(`${CONTEXT}.Bean$Bootstrap`), 'BACKGROUND'].map((text) => file.indexOf(text));
    beanOf(each)?.elements.push({ name: file.indexOf('bootstrap'), value: { tag: 'other', letter: 'e', indexes } });
    if (dependsOn.length === 0) continue;
    const value: ElementValue = { tag: '[', items: stringValues(file, dependsOn) };
    annotate(file, each.annotations, `${CONTEXT}.DependsOn`, [{ name: file.indexOf('value'), value }]);
  }
  return methods.length > 0;
}

function itemsOf(value: ElementValue): ElementValue[] {
  return value.tag === '[' ? value.items : [];
}

/** The packages that one value of a scan's paths stands for: a class's package, or names between commas. */
function packagesIn(file: ClassFile, value: ElementValue): string[] {
  if (value.tag !== 'other') return [];
  const text = file.textAt(value.indexes[0]);
  return value.letter === 'c'
    ? [packageOf(text.slice(1, -1).replaceAll('/', '.'))]
    : text.split(/[,;\s]+/).filter(Boolean);
}

export function replaceScanPath(file: ClassFile, className: string, remove: string, add: string[]): boolean {
  const { annotations } = file.type;
  const repeated = annotations.find((each) => hasType(file, each, `${CONTEXT}.ComponentScans`))?.elements[0]?.value;
  const nested = repeated ? itemsOf(repeated) : [];
  const scans = [
    ...nested.flatMap((item) => (item.tag === '@' ? item.annotation : [])),
    ...annotations.filter((each) => hasType(file, each, `${CONTEXT}.ComponentScan`)),
    ...annotations.filter((each) => hasType(file, each, BOOT_APPLICATION)),
  ];
  const isPath = ({ name }: Annotation['elements'][number]): boolean => PATH_ATTRIBUTE.test(file.textAt(name));
  const pathsOf = ({ elements }: Annotation): string[] => {
    const paths = elements
      .filter(isPath)
      .flatMap(({ value }) => itemsOf(value).flatMap((item) => packagesIn(file, item)));
    return paths.length > 0 ? paths : [packageOf(className)];
  };
  const scan = scans.find((each) => pathsOf(each).includes(remove));
  if (!scan) return false;

  const paths = pathsOf(scan).flatMap((path) => (path === remove ? add : path));
  const isBoots = hasType(file, scan, BOOT_APPLICATION);
  const name = file.indexOf(isBoots ? 'scanBasePackages' : 'basePackages');
  scan.elements = [
    ...scan.elements.filter((each) => !isPath(each)),
    { name, value: { tag: '[', items: stringValues(file, paths) } },
  ];
  if (paths.length === 0 && !isBoots) {
    file.type.annotations = annotations.filter((each) => each !== scan);
    if (repeated?.tag === '[') repeated.items = nested.filter((item) => item.tag !== '@' || item.annotation !== scan);
  }
  return true;
}
