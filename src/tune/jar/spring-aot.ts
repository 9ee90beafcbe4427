/** Does to a copy of the jar what `process-aot` does in a build: runs Boot's AOT processor, and compiles what it wrote. */
import { writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { serviceInvocation } from '../../measure/invocation.ts';
import { uncaughtClass } from '../../measure/log.ts';
import type { Launch } from '../../model/launch.ts';
import { say } from '../../model/text.ts';
import type { Workspace } from '../boot/workspace.ts';
import { TrialRefusal } from '../refusal.ts';
import { Compiler } from './compiler.ts';
import type { ServiceJar } from './service-jar.ts';
import { readDirectory } from './zip.ts';

const PROCESSOR = 'org.springframework.boot.SpringApplicationAotProcessor';
/** A group and an artifact. They only name the directory of the hints for a native image. */
const COORDINATES = ['service', 'service'];

export function hasAotCode(jar: ServiceJar): boolean {
  return [...jar.ownFiles.keys()].some((name) => name.endsWith('__ApplicationContextInitializer.class'));
}

/** The processor calls the service's `main`, so it gets the options, arguments and variables of a boot. */
export async function withAotCode(jar: ServiceJar, launch: Launch, workspace: Workspace): Promise<ServiceJar> {
  const directory = workspace.newDirectory();
  const inside = (name: string): string => join(directory, name);
  const compiler = await Compiler.create(jar, workspace, directory);
  try {
    // The service's own `META-INF` lies at the root of an executable jar, outside its classes.
    const root = jar.nesting ? [inside('root.jar')] : [];
    for (const path of root) await jar.write(path);
    await writeFile(inside('class-path'), `-cp ${JSON.stringify([...root, ...compiler.classPath].join(delimiter))}`);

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
