import { copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const SOURCE = fileURLToPath(new URL('faults/Faults.java', import.meta.url));
const LIBRARY = 'BOOT-INF/lib/bench-faults.jar';

/** A copy of the jar, in `directory`, with the library that adds costs. */
export async function withFaults(jar: string, directory: string): Promise<string> {
  await rm(directory, { recursive: true, force: true });
  await mkdir(join(directory, 'classes/META-INF'), { recursive: true });
  const run = execa({ cwd: directory });
  await copyFile(jar, join(directory, 'service.jar'));
  await run`jar xf service.jar BOOT-INF/lib`;
  await run`javac -proc:none -nowarn -cp BOOT-INF/lib/* -d classes ${SOURCE}`;
  await writeFile(
    join(directory, 'classes/META-INF/spring.factories'),
    'org.springframework.context.ApplicationContextInitializer=bench.Faults\n',
  );
  await run`jar cf ${LIBRARY} -C classes .`;
  await run`jar u0f service.jar ${LIBRARY}`;
  return resolve(directory, 'service.jar');
}
