/** Reads what a build wrote about itself into a jar, and into the jars nested in it. */
import { basename } from 'node:path';
import { commonPackage } from '../../model/ownership.ts';
import { readZip, textOf, type ZipEntries } from '../zip.ts';

export interface Packaged {
  /** From each `pom.properties`, `build-info.properties` and the manifest. */
  groups: string[];
  versions: string[];
  /** The innermost package that holds all of its classes. */
  package: string;
  packaging: 'jar' | 'war';
  pom?: string;
  sbom?: string;
  /** The files of the jars that Boot's plugin put in the `application` layer: the other projects of the build. */
  moduleFiles: string[];
  /** Reads a nested jar by its file name. Nothing when there is none, or it is damaged. */
  nested(file: string): Packaged | undefined;
}

const DESCRIPTOR =
  /(^|\/)META-INF\/(MANIFEST\.MF|build-info\.properties|maven\/.+\/pom\.(xml|properties)|sbom\/.+\.json)$|^(BOOT|WEB)-INF\/layers\.idx$/;
const MAX_ENTRY_BYTES = 64 << 20;

/** Nothing for a damaged archive. */
export function readPackaged(archive: Uint8Array): Packaged | undefined {
  const names: string[] = [];
  const entries = entriesOf(archive, (name) => {
    names.push(name);
    return DESCRIPTOR.test(name);
  });
  if (!entries) return undefined;
  const descriptors = [...entries].map(([name, content]) => [name, textOf(content)] as const);
  const classFiles = names.filter((name) => /^(?!META-INF).+\/.+\.class$/.test(name));

  const texts = (ending: RegExp): string[] => descriptors.flatMap(([name, text]) => (ending.test(name) ? text : []));
  const values = (key: RegExp): string[] => texts(/\.(properties|MF)$/).flatMap((text) => key.exec(text)?.[1] ?? []);
  return {
    groups: values(/^(?:groupId|build\.group)=(\S+)/m),
    versions: values(/^(?:version=|build\.version=|Implementation-Version: )(\S+)/m),
    package: commonPackage(classFiles.map((name) => name.slice(0, -'.class'.length).replaceAll('/', '.'))),
    packaging: names.some((name) => name.startsWith('WEB-INF/classes/')) ? 'war' : 'jar',
    pom: texts(/pom\.xml$/)[0],
    sbom: texts(/\.json$/).find((text) => text.includes('CycloneDX')),
    moduleFiles: applicationLayerJars(texts(/\.idx$/)[0] ?? ''),
    nested(file: string): Packaged | undefined {
      const [jar] = entriesOf(archive, (name) => basename(name) === file)?.values() ?? [];
      return jar && readPackaged(jar);
    },
  };
}

function entriesOf(archive: Uint8Array, isWanted: (name: string) => boolean): ZipEntries | undefined {
  try {
    return readZip(archive, ({ name, originalSize }) => originalSize <= MAX_ENTRY_BYTES && isWanted(name));
  } catch {
    return undefined;
  }
}

/** Any other set of layers was written by hand, and says nothing about modules. */
function applicationLayerJars(index: string): string[] {
  const [, layer = ''] = index.split(/^- "snapshot-dependencies":[\s\S]*^- "application":/m);
  return [...layer.matchAll(/\/([^/"]+\.jar)"/g)].map(([, file = '']) => file);
}
