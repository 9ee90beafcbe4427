import type { SourceEdit } from '../../advise/proposal.ts';
import { ClassFile } from '../../measure/class-file.ts';
import { simpleSourceName } from '../../model/java-names.ts';
import { say } from '../../model/text.ts';
import { TrialRefusal } from '../refusal.ts';
import { makeBeanBackground, makeBeanLazy, makeInjectionLazy, replaceScanPath } from './annotation-edits.ts';
import type { Compiler } from './compiler.ts';
import type { ServiceJar } from './service-jar.ts';

const PROPERTIES = 'application.properties';
const NEXT_DOCUMENT = /^[#!]---\s*$/m;

/** One list for each key, from all of the edits. */
export function propertiesOf(edits: SourceEdit[]): Map<string, string[]> {
  const properties = new Map<string, string[]>();
  for (const edit of edits) {
    if (edit.type !== 'property') continue;
    properties.set(edit.key, [...new Set([...(properties.get(edit.key) ?? []), ...edit.values])]);
  }
  return properties;
}

/** The last line for a key wins, and only the file's first document applies to every profile. */
function withProperties(jar: ServiceJar, properties: Map<string, string[]>): ServiceJar {
  if (properties.size === 0) return jar;
  const text = Buffer.from(jar.ownFile(PROPERTIES) ?? []).toString('latin1');
  const end = NEXT_DOCUMENT.exec(text)?.index ?? text.length;
  const lines = [...properties].map(([key, values]) => `${key}=${values.join(',')}\n`).join('');
  // After a backslash, the next line would continue the file's last value.
  const gap = text.slice(0, end).endsWith('\\') ? '\n\n' : '\n';
  return jar.withOwnFile(PROPERTIES, Buffer.from(`${text.slice(0, end)}${gap}${lines}${text.slice(end)}`, 'latin1'));
}

function withAnnotations(jar: ServiceJar, className: string, edit: (file: ClassFile) => boolean): ServiceJar {
  let found = false;
  const edited = jar.withClassEdited(className, (bytes) => {
    const file = new ClassFile(bytes);
    found = edit(file);
    return file.toBytes();
  });
  if (edited && found) return edited;
  throw new TrialRefusal('untried', say`It needs an edit to the source of ${simpleSourceName(className)}.`);
}

async function withClass(jar: ServiceJar, className: string, code: string, compiler: Compiler): Promise<ServiceJar> {
  const compiled = await compiler.compile(className, code);
  if ('errors' in compiled) {
    const [, error = ''] = /error: (.*)/.exec(compiled.errors) ?? [];
    throw new TrialRefusal('harmful', say`${simpleSourceName(className)} does not compile: ${error}.`);
  }
  return jar.withOwnFiles(compiled.classes);
}

function withEdit(jar: ServiceJar, edit: SourceEdit, compiler: Compiler): ServiceJar | Promise<ServiceJar> {
  switch (edit.type) {
    case 'property':
      return jar;
    case 'add-class':
      return withClass(jar, edit.className, edit.code, compiler);
    case 'scan-path':
      return withAnnotations(jar, edit.className, (file) =>
        replaceScanPath(file, edit.className, edit.remove, edit.add),
      );
    case 'lazy-bean':
      return withAnnotations(jar, edit.at.className, (file) => makeBeanLazy(file, edit.at.method));
    case 'lazy-injection':
      return withAnnotations(jar, edit.at.className, (file) => makeInjectionLazy(file, edit.at.method, edit.injected));
    case 'background':
      return withAnnotations(jar, edit.at.className, (file) =>
        makeBeanBackground(file, edit.at.method ?? '', edit.dependsOn),
      );
  }
}

/** The jar as a build of the edited source would be. Throws a `TrialRefusal` for an edit that cannot be made. */
export async function applyEdits(original: ServiceJar, edits: SourceEdit[], compiler: Compiler): Promise<ServiceJar> {
  let jar = withProperties(original, propertiesOf(edits));
  for (const edit of edits) jar = await withEdit(jar, edit, compiler);
  return jar;
}
