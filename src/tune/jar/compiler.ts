import { readFile, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { glob } from 'tinyglobby';
import { simpleName } from '../../model/java-names.ts';
import type { Workspace } from '../boot/workspace.ts';
import type { ServiceJar } from './service-jar.ts';
import { writeZip, type ZipEntries } from './zip.ts';

/** A class file's major version less this is its Java version. */
const MAJOR_VERSION_OFFSET = 44;
const OLDEST_TARGET = 8;

export type Compiled = { classes: ZipEntries } | { errors: string };

/** Compiles Java against the service's own classes and jars. */
export class Compiler {
  static async create(jar: ServiceJar, workspace: Workspace): Promise<Compiler> {
    const javac = workspace.tool('javac');
    const libraries = workspace.newDirectory();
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
      '-proc:none',
      '-nowarn',
      '-implicit:none',
      '-encoding',
      'UTF-8',
    ];
    // The class path of a large service is longer than Windows lets a command be.
    const optionsFile = join(libraries, 'options');
    await writeFile(optionsFile, [...options, '-cp', JSON.stringify(classPath.join(delimiter))].join('\n'));
    return new Compiler(workspace, javac, optionsFile);
  }

  private constructor(
    private readonly workspace: Workspace,
    private readonly javac: string,
    private readonly optionsFile: string,
  ) {}

  async compile(className: string, source: string): Promise<Compiled> {
    const cwd = this.workspace.newDirectory();
    const file = `${simpleName(className)}.java`;
    await writeFile(join(cwd, file), source);
    const { succeeded, output } = await this.workspace.run(this.javac, [`@${this.optionsFile}`, '-d', '.', file], cwd);
    if (!succeeded) return { errors: output };
    const classes: ZipEntries = new Map();
    for (const path of await glob('**/*.class', { cwd })) classes.set(path, await readFile(join(cwd, path)));
    return { classes };
  }
}
