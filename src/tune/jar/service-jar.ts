import { readFile, stat, writeFile } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attribute, MANIFEST, startArguments } from '../../measure/archive.ts';
import { readZip, textOf, type ZipEntries } from '../../measure/zip.ts';
import { BootgateError, messageOf } from '../../model/errors.ts';
import { writeZip } from './zip.ts';

/** The service's jar in memory. A change gives a new one, and the file that it was read from is never written. */
export class ServiceJar {
  /** `BOOT-INF` or `WEB-INF`. Absent for a jar that is extracted or shaded already. */
  readonly nesting: string | undefined;

  static async read(path: string): Promise<ServiceJar> {
    await startArguments(path);
    if ((await stat(path)).isDirectory()) {
      throw new BootgateError(`${path} is a directory. Give the executable jar that it was unpacked from.`);
    }
    const entries = await readFile(path)
      .then(readZip)
      .catch((error: unknown) => {
        throw new BootgateError(
          `${path} is not a jar (${messageOf(error)}). Give the executable jar that the service's build makes.`,
        );
      });
    const listed = attribute(textOf(entries.get(MANIFEST)), 'Class-Path')?.split(/\s+/) ?? [];
    // A copy lies elsewhere, so what the manifest names beside the jar has to be named in full.
    return new ServiceJar(
      entries,
      listed.map((entry) => new URL(entry, pathToFileURL(path)).href),
    );
  }

  private constructor(
    private readonly entries: ZipEntries,
    private readonly outside: string[],
  ) {
    const names = [...entries.keys()];
    this.nesting = ['BOOT-INF', 'WEB-INF'].find((root) => names.some((name) => name.startsWith(`${root}/classes/`)));
  }

  get mainClass(): string {
    const manifest = textOf(this.entries.get(MANIFEST));
    return attribute(manifest, 'Start-Class') ?? attribute(manifest, 'Main-Class') ?? '';
  }

  get nestedJars(): ZipEntries {
    return new Map([...this.entries].filter(([name]) => /^(BOOT|WEB)-INF\/lib(-provided)?\/[^/]+\.jar$/.test(name)));
  }

  /** The files that the manifest's `Class-Path` names. */
  get outsideJars(): string[] {
    return this.outside.filter((url) => url.startsWith('file:')).map((url) => fileURLToPath(url));
  }

  /** The service's own classes and resources, by their place on the class path. */
  get ownFiles(): ZipEntries {
    const root = this.entryOf('');
    const own = [...this.entries].filter(([name]) => name.startsWith(root) && name !== root);
    return new Map(own.map(([name, content]) => [name.slice(root.length), content]));
  }

  ownFile(path: string): Uint8Array | undefined {
    return this.entries.get(this.entryOf(path));
  }

  withOwnFile(path: string, content: Uint8Array): ServiceJar {
    return this.withOwnFiles(new Map([[path, content]]));
  }

  withOwnFiles(files: ZipEntries): ServiceJar {
    const added = [...files].map(([path, content]) => [this.entryOf(path), content] as const);
    return new ServiceJar(new Map([...this.entries, ...added]), this.outside);
  }

  /** Rewrites a class of the service or of a nested jar. Nothing when no such class is found. */
  withClassEdited(className: string, edit: (classFile: Uint8Array) => Uint8Array): ServiceJar | undefined {
    const path = `${className.replaceAll('.', '/')}.class`;
    const own = this.ownFile(path);
    if (own) return this.withOwnFile(path, edit(own));
    for (const [name, bytes] of this.nestedJars) {
      // A zip holds its entries' names uncompressed, so most jars need not be opened.
      if (!Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(path)) continue;
      const library = readZip(bytes);
      const found = library.get(path);
      if (found) return this.withEntry(name, writeZip(library.set(path, edit(found))));
    }
    return undefined;
  }

  /** Puts the jar at `path` last on the class path. */
  async withLibrary(path: string, fileName: string): Promise<ServiceJar> {
    if (!this.nesting) return new ServiceJar(this.entries, [...this.outside, pathToFileURL(path).href]);
    const entry = `${this.nesting}/lib/${fileName}`;
    const added = this.withEntry(entry, await readFile(path));
    const indexName = `${this.nesting}/classpath.idx`;
    const index = textOf(this.entries.get(indexName));
    return index ? added.withEntry(indexName, Buffer.from(`${index.trimEnd()}\n- "${entry}"\n`)) : added;
  }

  async write(path: string): Promise<void> {
    const entries = new Map(this.entries);
    if (this.outside.length > 0) entries.set(MANIFEST, Buffer.from(this.manifestWithClassPath()));
    await writeFile(path, writeZip(entries));
  }

  private manifestWithClassPath(): string {
    const others = textOf(this.entries.get(MANIFEST)).replace(/^Class-Path:.*\r?\n( .*\r?\n)*/im, '');
    const folded = `Class-Path: ${this.outside.join(' ')}`.replace(/.{70}(?=.)/g, '$&\r\n ');
    return others.replace(/\r?\n(?! )/, (lineEnd) => `${lineEnd}${folded}\r\n`);
  }

  private entryOf(path: string): string {
    return this.nesting ? `${this.nesting}/classes/${path}` : path;
  }

  private withEntry(name: string, content: Uint8Array): ServiceJar {
    return new ServiceJar(new Map(this.entries).set(name, content), this.outside);
  }
}
