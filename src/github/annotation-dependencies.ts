/** Finds the line of a build file or a version catalog at which a dependency was edited. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { withoutComments } from '../measure/dependencies/build-files.ts';
import { CATALOG_FILE, type Checkout } from '../measure/dependencies/checkout.ts';
import type { DependencyEvidence } from '../model/finding.ts';

interface Line {
  path: string;
  line: number;
  text: string;
}

/** Where else a build may hold a version. */
const VERSION_FILES = [CATALOG_FILE, 'gradle.properties', 'settings.gradle', 'settings.gradle.kts'];
/** The parts of a pom that name an artifact without depending on it. */
const NO_DEPENDENCIES = /<(dependencyManagement|exclusions|build|profiles)>[\s\S]*?<\/\1>/g;
/** A pom's `<version>` follows the lines that say whose it is. */
const LINES_OF_CONTEXT = 2;

async function linesOf(root: string, file: string, leftOut?: RegExp): Promise<Line[]> {
  const path = join(root, file);
  const source = withoutComments(await readFile(path, 'utf8').catch(() => ''), file);
  const kept = leftOut ? source.replace(leftOut, (part) => part.replace(/[^\n]/g, '')) : source;
  return kept.split('\n').map((text, index) => ({ path, line: index + 1, text }));
}

function holds({ text }: Line, word: string): boolean {
  return text.match(/[\w.+-]+/g)?.some((each) => each === word || each === `${word}.get`) ?? false;
}

/** The service's own file first, since the other modules of a build may be other services. */
function projectsOf({ project, projects }: Checkout, file: string | undefined): Checkout['projects'] {
  return [...projects.filter((each) => each.file === file), project, ...projects];
}

async function declarationOf({ name, file }: DependencyEvidence, checkout: Checkout): Promise<Line | undefined> {
  for (const project of projectsOf(checkout, file)) {
    const dependency = project.dependencies.find((each) => each.name === name);
    if (!dependency) continue;
    const lines = await linesOf(checkout.root, project.file, NO_DEPENDENCIES);
    return lines.find((line) => holds(line, dependency.alias ?? name));
  }
  return undefined;
}

/** Of the lines that have the new version, the one that shares most words with the dependency's name. */
async function versionOf(
  { name, version = '', file }: DependencyEvidence,
  checkout: Checkout,
): Promise<Line | undefined> {
  const words = name.split(/[-.]/).filter((word) => word !== 'spring' && word !== 'starter');
  const shared = (lines: Line[]): number =>
    words.filter((word) => lines.some(({ text }) => text.toLowerCase().includes(word.toLowerCase()))).length;
  let best: { line?: Line; score: number } = { score: 0 };
  for (const each of new Set([...projectsOf(checkout, file).map((project) => project.file), ...VERSION_FILES])) {
    const lines = await linesOf(checkout.root, each);
    for (const [index, line] of lines.entries()) {
      if (!holds(line, version)) continue;
      const before = /^\s*<version>/.test(line.text) ? LINES_OF_CONTEXT : 0;
      const score = shared(lines.slice(Math.max(0, index - before), index + 1));
      if (score > best.score) best = { line, score };
    }
  }
  return best.line;
}

/** A dependency that was removed has no line, so the list that held it stands in. */
async function listOf({ file }: DependencyEvidence, checkout: Checkout): Promise<Line | undefined> {
  const [project = checkout.project] = projectsOf(checkout, file);
  const lines = await linesOf(checkout.root, project.file, NO_DEPENDENCIES);
  return lines.findLast(({ text }) => /^\s*(<dependencies>|dependencies\s*\{)/.test(text)) ?? lines[0];
}

export async function locateDependency(
  dependency: DependencyEvidence,
  checkout: Checkout,
): Promise<{ path: string; line: number } | undefined> {
  if (dependency.change === 'removed') return listOf(dependency, checkout);
  const atVersion = dependency.change === 'upgraded' ? await versionOf(dependency, checkout) : undefined;
  return atVersion ?? declarationOf(dependency, checkout);
}
