/** Finds in the checkout the file and line that a finding points to. */
import { readFile } from 'node:fs/promises';
import { basename, relative, sep } from 'node:path';
import { escapePath, glob } from 'tinyglobby';
import type { Finding } from '../model/finding.ts';
import { outerClass, packageOf, simpleName } from '../model/java-names.ts';
import type { Frame } from '../model/measurement.ts';

type Place = NonNullable<Finding['evidence']['place']>;
export type Target = Frame | Place;

const NOT_SOURCES = [
  '**/node_modules/**',
  '**/src/test/**',
  '**/target/{classes,test-classes,generated*}/**',
  '**/build/{generated,resources}/**',
];

export interface Source {
  path: string;
  lines: string[];
}

function fileNames(target: Target): string[] {
  if (!('class' in target)) return [basename(target.file)];
  const outer = simpleName(outerClass(target.class));
  return target.file ? [target.file] : ['java', 'kt', 'groovy'].map((extension) => `${outer}.${extension}`);
}

/** The files with the targets' names. The nearest to the service comes first, since a monorepo repeats names. */
export async function sourcesOf(root: string, targets: Target[], home: string): Promise<Source[]> {
  const names = new Set(targets.flatMap(fileNames).filter((name) => name === basename(name)));
  const patterns = [...names].map((name) => `**/${escapePath(name)}`);
  const paths = await glob(patterns, { cwd: root, absolute: true, ignore: NOT_SOURCES, followSymbolicLinks: false });
  const stepsUp = (path: string): number => relative(home, path).split(`..${sep}`).length;
  paths.sort((a, b) => stepsUp(a) - stepsUp(b));
  return Promise.all(paths.map(async (path) => ({ path, lines: (await readFile(path, 'utf8')).split('\n') })));
}

export function locate(target: Target, sources: Source[]): { path: string; line: number } | undefined {
  if ('class' in target) {
    const source = sources.find(
      (each) => fileNames(target).includes(basename(each.path)) && declaredPackage(each) === packageOf(target.class),
    );
    return (
      source && {
        path: source.path,
        line: target.line && target.line > 0 ? target.line : declarationLine(source, target),
      }
    );
  }
  const endingIn = (end: string): Source | undefined => sources.find(({ path }) => path.endsWith(end));
  const source = endingIn(`/resources/${target.file}`) ?? endingIn(`/${target.file}`);
  // A deleted key may have stood on the file's last line.
  const lastLine = (source?.lines.findLastIndex((line) => line.trim() !== '') ?? 0) + 1;
  return source && { path: source.path, line: Math.max(1, Math.min(target.line ?? 1, lastLine)) };
}

function declaredPackage({ lines }: Source): string {
  return lines.map((line) => /^\s*package\s+([\w.`]+)/.exec(line)?.[1]?.replaceAll('`', '')).find(Boolean) ?? '';
}

/** A wiring finding knows its method or class, but no line. */
function declarationLine({ lines }: Source, frame: Frame): number {
  const word = (name: string): string => name.replace(/\W/g, '.');
  const method = new RegExp(`^(?!\\s*(return|new|//|\\*))[^=]*[\\w>\\]]\\s+${word(frame.method)}\\s*\\(`);
  const type = new RegExp(`\\b(class|interface|record|object)\\s+${word(frame.class.replace(/.*[.$]/, ''))}\\b`);
  const lineOf = (pattern: RegExp): number => lines.findIndex((line) => pattern.test(line)) + 1;
  return (frame.method && lineOf(method)) || lineOf(type) || 1;
}
