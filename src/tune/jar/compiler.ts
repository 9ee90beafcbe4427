import { writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { glob } from 'tinyglobby';
import { readDirectory, type ZipEntries } from '../../measure/zip.ts';
import { simpleName } from '../../model/java-names.ts';
import type { Workspace } from '../boot/workspace.ts';
import type { ServiceJar } from './service-jar.ts';
import { writeZip } from './zip.ts';

/** A class file's major version less this is its Java version. */
const MAJOR_VERSION_OFFSET = 44;
const OLDEST_TARGET = 8;

export type Compiled = { classes: ZipEntries } | { errors: string };

/** Compiles Java against the service's own classes and jars. */
export class Compiler {
  /** The jars are written to the directory `libraries`. */
  static async create(jar: ServiceJar, workspace: Workspace, libraries = workspace.newDirectory()): Promise<Compiler> {
    const javac = workspace.tool('javac');
    const jars = [writeZip(jar.ownFiles), ...jar.nestedJars.values()];
    await Promise.all(jars.map((bytes, index) => writeFile(join(libraries, `${index}.jar`), bytes)));
    const classPath = [...jars.map((_, index) => join(libraries, `${index}.jar`)), ...jar.outsideJars];

    // An older Spring cannot read the class files of a newer Java, so new classes match the service's own.
    const main = jar.ownFile(`${jar.mainClass.replaceAll('.', '/')}.class`);
    const major = main ? Buffer.from(main).readUInt16BE(6) : 0;
    const target = `${Math.max(OLDEST_TARGET, major - MAJOR_VERSION_OFFSET)}`;
    const options = [
      '-source',
      target,
      '-target',
      target,
      '-parameters',
      '-proc:none',
      '-nowarn',
      '-implicit:none',
      '-encoding',
      'UTF-8',
    ];
    return new Compiler(workspace, javac, options, classPath);
  }

  private constructor(
    private readonly workspace: Workspace,
    private readonly javac: string,
    private readonly options: string[],
    readonly classPath: string[],
  ) {}

  async compile(className: string, source: string): Promise<Compiled> {
    const directory = this.workspace.newDirectory();
    await writeFile(join(directory, `${simpleName(className)}.java`), source);
    return this.compileDirectory(directory);
  }

  async compileDirectory(cwd: string, moreClassPath: string[] = []): Promise<Compiled> {
    const classPath = [...moreClassPath, ...this.classPath].join(delimiter);
    const words = [...this.options, '-cp', classPath, '-d', '.', ...(await glob('**/*.java', { cwd }))];
    // The class path of a large service is longer than Windows lets a command be.
    await writeFile(join(cwd, 'options'), words.map((word) => JSON.stringify(word)).join('\n'));
    const { succeeded, output } = await this.workspace.run(this.javac, ['@options'], cwd);
    return succeeded ? { classes: await readDirectory(cwd, '**/*.class') } : { errors: output };
  }
}
