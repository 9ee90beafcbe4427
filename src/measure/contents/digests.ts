/** Digests that are the same for two builds of the same sources. */
import { createHash } from 'node:crypto';
import type { OwnClass } from '../../model/contents.ts';
import type { Annotated, ClassFile } from '../class-file.ts';
import { codeOf } from './code.ts';

const CLASS_DIGITS = 10;
/** A file may be known but for one secret. Twelve bits can rule a guess at it out, and can never confirm one. */
const RESOURCE_DIGITS = 3;

/** What a build writes about itself, or derives from the classes and the dependencies. */
const BUILD_DESCRIPTOR =
  /^META-INF\/(MANIFEST\.MF|BOOT\.SF|build-info\.properties|spring-configuration-metadata\.json|maven\/.*|sbom\/.*)$|^(BOOT|WEB)-INF\/\w+\.idx$|^git\.properties$/;

export function isBuildDescriptor(name: string): boolean {
  return BUILD_DESCRIPTOR.test(name);
}

export function digestOf(parts: (string | Uint8Array)[], digits = CLASS_DIGITS): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, digits);
}

/** Salted with the name, so that two files with one content do not show it. */
export function resourceDigest(name: string, content: Uint8Array): string {
  return digestOf([name, content], RESOURCE_DIGITS);
}

function unusualSourceOf(file: ClassFile): string | undefined {
  const name = file.lineage[0]?.replace(/.*\//, '') ?? '';
  const attribute = file.type.otherAttributes.find((each) => file.textAt(each.readUInt16BE()) === 'SourceFile');
  const source = attribute && file.textAt(attribute.readUInt16BE(6));
  return name.includes('$') || source === `${name}.java` ? undefined : source;
}

export function describeClass(file: ClassFile): Pick<OwnClass, 'digest' | 'annotations' | 'source'> {
  const annotations = file.type.annotations.map(({ type }) => file.textAt(type).slice(1, -1).replaceAll('/', '.'));
  const described = (member: Annotated): (string | Uint8Array)[] => [
    member.header,
    JSON.stringify([member.annotations, member.parameterAnnotations]),
    ...member.otherAttributes.flatMap((attribute) => {
      const name = file.textAt(attribute.readUInt16BE());
      if (name === 'Code') return codeOf(file, member)?.essence ?? [];
      return name === 'SourceDebugExtension' ? [] : attribute;
    }),
  ];
  const members = [file.type, ...file.fields, ...file.methods].flatMap(described);
  const source = unusualSourceOf(file);
  return {
    ...(source && { source }),
    digest: digestOf([Buffer.concat(file.constants), file.declaration, ...members]),
    ...(annotations.length > 0 && { annotations }),
  };
}
