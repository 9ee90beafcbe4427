/** Reads what a build wrote about itself into a jar, and into the jars nested in it. */
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import { commonPackage } from '../../model/ownership.ts';

export interface Packaged {
  /** From each `pom.properties`, `build-info.properties` and the manifest. */
  groups: string[];
  versions: string[];
  /** The innermost package that holds all of its classes. */
  package: string;
  pom?: string;
  sbom?: string;
  /** The files of the jars that Boot's plugin put in the `application` layer: the other projects of the build. */
  moduleFiles: string[];
  /** Opens a nested jar by its file name, until `close`. */
  nested: Map<string, () => Promise<Packaged>>;
  close(): void;
}

const DESCRIPTOR =
  /(^|\/)META-INF\/(MANIFEST\.MF|build-info\.properties|maven\/.+\/pom\.(xml|properties)|sbom\/.+\.json)$|^(BOOT|WEB)-INF\/layers\.idx$/;
const MAX_ENTRY_BYTES = 64 << 20;

export async function readPackaged(source: string | Buffer): Promise<Packaged> {
  const options = { autoClose: false, decodeStrings: false };
  const zip = await (typeof source === 'string'
    ? yauzl.openPromise(source, options)
    : yauzl.fromBufferPromise(source, options));
  const read = async (entry: yauzl.Entry): Promise<Buffer> => buffer(await zip.openReadStreamPromise(entry));
  const descriptors: [name: string, text: string][] = [];
  const classes: string[] = [];
  const nested: Packaged['nested'] = new Map();
  try {
    for await (const entry of zip.eachEntry()) {
      const name = entry.fileNameRaw.toString();
      if (entry.uncompressedSize > MAX_ENTRY_BYTES) continue;
      if (DESCRIPTOR.test(name)) descriptors.push([name, (await read(entry)).toString()]);
      else if (name.endsWith('.jar')) nested.set(basename(name), () => read(entry).then(readPackaged));
      else if (/^(?!META-INF).+\/.+\.class$/.test(name)) classes.push(name.slice(0, -6).replaceAll('/', '.'));
    }
  } catch (error) {
    zip.close();
    throw error;
  }

  const texts = (ending: RegExp): string[] => descriptors.flatMap(([name, text]) => (ending.test(name) ? text : []));
  const values = (key: RegExp): string[] => texts(/\.(properties|MF)$/).flatMap((text) => key.exec(text)?.[1] ?? []);
  return {
    groups: values(/^(?:groupId|build\.group)=(\S+)/m),
    versions: values(/^(?:version=|build\.version=|Implementation-Version: )(\S+)/m),
    package: commonPackage(classes),
    pom: texts(/pom\.xml$/)[0],
    sbom: texts(/\.json$/).find((text) => text.includes('CycloneDX')),
    moduleFiles: applicationLayerJars(texts(/\.idx$/)[0] ?? ''),
    nested,
    close: () => zip.close(),
  };
}

/** Any other set of layers was written by hand, and says nothing about modules. */
function applicationLayerJars(index: string): string[] {
  const [, layer = ''] = index.split(/^- "snapshot-dependencies":[\s\S]*^- "application":/m);
  return [...layer.matchAll(/\/([^/"]+\.jar)"/g)].map(([, file = '']) => file);
}
