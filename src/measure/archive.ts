import { open, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { BootgateError, messageOf } from '../model/errors.ts';
import { readZip, textOf } from './zip.ts';

export const MANIFEST = 'META-INF/MANIFEST.MF';
const SPRING_APPLICATION = 'org/springframework/boot/SpringApplication.class';
const MAX_MANIFEST_BYTES = 8 << 20;

/** The JVM arguments that start the service at this path. Throws when it is no executable Spring Boot archive. */
export async function startArguments(path: string): Promise<string[]> {
  const file = await stat(path).catch(() => undefined);
  if (!file) throw new BootgateError(`${path} does not exist. Build the service first, or correct the path.`);
  // A launch script in front of the zip data shifts its offsets. Only Boot's own plugins write such jars.
  if (file.isFile() && (await hasLaunchScript(path))) return ['-jar', path];

  const { manifest, holdsBoot } = await (file.isDirectory() ? readDirectory(path) : readJar(path)).catch((error) => {
    throw new BootgateError(
      `${path} is not a jar (${messageOf(error)}). Give the executable jar that the service's build makes.`,
    );
  });
  const mainClass = attribute(manifest, 'Main-Class');
  if (!mainClass) {
    throw new BootgateError(
      `${path} is not executable: its manifest has no Main-Class. Give the jar made by spring-boot-maven-plugin's repackage goal or Gradle's bootJar task.`,
    );
  }
  if (!holdsBoot) {
    throw new BootgateError(
      `${path} is not a Spring Boot service: it neither holds nor refers to Spring Boot. If Boot comes from elsewhere on the class path, start the service with a command.`,
    );
  }
  return file.isDirectory() ? ['-cp', path, mainClass] : ['-jar', path];
}

export async function hasLaunchScript(path: string): Promise<boolean> {
  return (await magicOf(path)) === '#!';
}

/** The first two bytes: `PK` for a zip, `#!` for a jar behind a launch script. */
export async function magicOf(path: string): Promise<string> {
  const file = await open(path).catch(() => undefined);
  if (!file) return '';
  try {
    return (await file.read(Buffer.alloc(2), 0, 2, 0)).buffer.toString('latin1');
  } finally {
    await file.close();
  }
}

/** Whether the zip at this path is a jar. Throws when it cannot be listed. */
export async function holdsManifest(path: string): Promise<boolean> {
  return (await readJar(path)).manifest !== '';
}

interface Contents {
  manifest: string;
  holdsBoot: boolean;
}

async function readDirectory(path: string): Promise<Contents> {
  const manifest = await readFile(join(path, MANIFEST), 'utf8').catch(() => {
    throw new Error(`it is a directory with no ${MANIFEST}`);
  });
  return { manifest, holdsBoot: refersToBoot(manifest) };
}

async function readJar(path: string): Promise<Contents> {
  let holdsBoot = false;
  const entries = readZip(await readFile(path), ({ name, originalSize }) => {
    holdsBoot ||= name === SPRING_APPLICATION || /(^|\/)spring-boot-\d[^/]*\.jar$/.test(name);
    return name === MANIFEST && originalSize < MAX_MANIFEST_BYTES;
  });
  const manifest = textOf(entries.get(MANIFEST));
  return { manifest, holdsBoot: holdsBoot || refersToBoot(manifest) };
}

function refersToBoot(manifest: string): boolean {
  const named = attribute(manifest, 'Start-Class') ?? attribute(manifest, 'Spring-Boot-Version');
  return named !== undefined || /spring-boot/.test(attribute(manifest, 'Class-Path') ?? '');
}

export function attribute(manifest: string, name: string): string | undefined {
  const unfolded = manifest.replace(/\r?\n /g, '');
  return new RegExp(`^${name}: *(\\S.*)$`, 'im').exec(unfolded)?.[1]?.trim();
}
