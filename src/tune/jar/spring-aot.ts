/** Does to a copy of the jar what `process-aot` does in a build: runs Boot's AOT processor, and compiles what it wrote. */
import { mkdir, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { serviceInvocation } from '../../measure/invocation.ts';
import { uncaughtClass } from '../../measure/log.ts';
import { readDirectory } from '../../measure/zip.ts';
import type { BuildFile } from '../../model/advice.ts';
import type { Launch } from '../../model/launch.ts';
import { say } from '../../model/text.ts';
import type { Workspace } from '../boot/workspace.ts';
import { TrialRefusal } from '../refusal.ts';
import { Compiler } from './compiler.ts';
import type { ServiceJar } from './service-jar.ts';

const PROCESSOR = 'org.springframework.boot.SpringApplicationAotProcessor';
/** A group and an artifact. They only name the directory of the hints for a native image. */
const COORDINATES = ['service', 'service'];

export function hasAotCode(jar: ServiceJar): boolean {
  return [...jar.ownFiles.keys()].some((name) => name.endsWith('__ApplicationContextInitializer.class'));
}

/** Only the processor reads them. `directory` becomes their class path. */
async function compileBuildFiles(files: BuildFile[], directory: string, compiler: Compiler): Promise<void> {
  for (const { path, code } of files) {
    const file = join(directory, path.replace(/^src\/main\/\w+\//, ''));
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, code);
  }
  if (files.length > 0 && 'errors' in (await compiler.compileDirectory(directory))) {
    throw new TrialRefusal('harmful', say`The class that its build needs does not compile.`);
  }
}

/** The processor calls the service's `main`, so it gets the options, arguments and variables of a boot. */
export async function withAotCode(
  jar: ServiceJar,
  launch: Launch,
  workspace: Workspace,
  buildFiles: BuildFile[] = [],
): Promise<ServiceJar> {
  const directory = workspace.newDirectory();
  const inside = (name: string): string => join(directory, name);
  const compiler = await Compiler.create(jar, workspace, directory);
  try {
    // The service's own `META-INF` lies at the root of an executable jar, outside its classes.
    const root = jar.nesting ? [inside('root.jar')] : [];
    for (const path of root) await jar.write(path);
    await compileBuildFiles(buildFiles, inside('build'), compiler);
    const classPath = [...root, ...compiler.classPath, inside('build')];
    await writeFile(inside('class-path'), `-cp ${JSON.stringify(classPath.join(delimiter))}`);

    const outputs = ['sources', 'resources', 'classes'].map(inside);
    const processor = [`@${inside('class-path')}`, PROCESSOR, jar.mainClass, ...outputs, ...COORDINATES];
    const args = [...launch.javaArgs, ...processor, ...launch.serviceArgs];
    const invocation = { ...(await serviceInvocation(launch, [])), args };
    const { succeeded, output } = await workspace.runToEnd(invocation, launch.timeoutSeconds * 1000);
    if (!succeeded) {
      const thrown = uncaughtClass(output);
      throw new TrialRefusal('harmful', say`Spring AOT cannot process the service${thrown ? say`: ${thrown}` : []}.`);
    }

    const compiled = await compiler.compileDirectory(inside('sources'), [inside('classes')]);
    if ('errors' in compiled) throw new TrialRefusal('harmful', say`The code that Spring AOT wrote does not compile.`);
    const written = [
      await readDirectory(inside('resources')),
      await readDirectory(inside('classes')),
      compiled.classes,
    ];
    return jar.withOwnFiles(new Map(written.flatMap((files) => [...files])));
  } finally {
    workspace.remove(directory);
  }
}
