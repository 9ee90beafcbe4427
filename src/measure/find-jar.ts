import { existsSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { glob } from 'tinyglobby';
import { BootgateError, messageOf } from '../model/errors.ts';
import { startArguments } from './archive.ts';

const USUAL_PLACES = ['target/*.{jar,war}', 'build/libs/*.{jar,war}'];
const IN_MODULES = USUAL_PLACES.map((place) => `{*,*/*}/${place}`);
const BY_PRODUCT = /(-(plain|sources|javadoc|tests|test-sources|test-fixtures|stubs)\.[jw]ar|\.original)$|^original-/;

/** The one executable jar that a path or glob names; by default, the one where Maven or Gradle puts it. */
export async function findJar(pattern: string | undefined, cwd: string): Promise<string> {
  // A real path wins, since brackets and parentheses in it would read as a glob.
  if (pattern && existsSync(resolve(cwd, pattern))) return resolve(cwd, pattern);

  const patterns = pattern ? [process.platform === 'win32' ? pattern.replaceAll('\\', '/') : pattern] : USUAL_PLACES;
  const options = { cwd, absolute: true };
  const found = await glob(patterns, options);
  // The root of a multi-module build makes no jar of its own.
  const searchesModules = !pattern && found.length === 0;
  const paths = searchesModules ? await glob(IN_MODULES, options) : found;
  const matches = paths.map((path) => resolve(path)).sort();
  const candidates: string[] = [];
  const refusals: string[] = [];
  for (const path of matches) {
    try {
      if (BY_PRODUCT.test(basename(path))) throw new Error(`${path} is a by-product of the build.`);
      await startArguments(path);
      candidates.push(path);
    } catch (error) {
      refusals.push(messageOf(error));
    }
  }

  const [only, ...others] = candidates;
  if (only && others.length === 0) return only;
  const where = pattern ? `matches ${pattern}` : 'is under target/ or build/libs/';
  if (!only) {
    const advice = 'Build the service first, or give the path of its jar.';
    const searched = searchesModules ? `${cwd} or its modules` : cwd;
    throw new BootgateError([`No executable jar ${where} in ${searched}. ${advice}`, ...refusals].join('\n  '));
  }
  const list = candidates.map((path) => relative(cwd, path));
  throw new BootgateError([`More than one executable jar ${where}. Give the path of one:`, ...list].join('\n  '));
}

/** `shop-1.4.0-SNAPSHOT.jar` gives `shop`, so that a release does not lose the baseline. */
export function serviceName(jar: string): string {
  const file = basename(jar).replace(/\.[jw]ar$/i, '');
  const dottedVersion = /[-_]v?\d+\.\d.*$/;
  const otherVersion = /([-_](v?\d+|g?(?=[a-f]*\d)[0-9a-f]{7,40}|SNAPSHOT|RELEASE|dirty))+$/;
  return file.replace(dottedVersion.test(file) ? dottedVersion : otherVersion, '') || 'service';
}
