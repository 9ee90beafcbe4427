import { readFile } from 'node:fs/promises';
import { basename, dirname, relative, sep } from 'node:path';
import { error, warning } from '@actions/core';
import { escapePath, glob } from 'tinyglobby';
import type { Finding } from '../model/finding.ts';
import { outerClass, packageOf, simpleName } from '../model/java-names.ts';
import type { Launch } from '../model/launch.ts';
import type { Frame } from '../model/measurement.ts';
import type { Result } from '../model/result.ts';
import { formatDuration, plain } from '../model/text.ts';
import { oneLine } from '../report/escape.ts';
import { repositoryPath } from './checkout.ts';
import type { ActionJob } from './job.ts';

/** A step shows ten of each level, and the verdict needs one. */
const MAX_ANNOTATIONS = 9;
const NOT_SOURCES = [
  '**/node_modules/**',
  '**/src/test/**',
  '**/target/{classes,generated*}/**',
  '**/build/generated/**',
];

interface Source {
  path: string;
  lines: string[];
}

function fileNames({ class: className, file }: Frame): string[] {
  const outer = simpleName(outerClass(className));
  return file ? [file] : ['java', 'kt', 'groovy'].map((extension) => `${outer}.${extension}`);
}

function declaredPackage({ lines }: Source): string {
  return lines.map((line) => /^\s*package\s+([\w.]+)/.exec(line)?.[1]).find(Boolean) ?? '';
}

/** The files with the frames' names. The nearest to the service comes first, since a monorepo repeats names. */
async function sourcesOf({ checkout }: ActionJob, frames: Frame[], home: string): Promise<Source[]> {
  const names = new Set(frames.flatMap(fileNames).filter((name) => name === basename(name)));
  const patterns = [...names].map((name) => `**/${escapePath(name)}`);
  const paths = await glob(patterns, {
    cwd: checkout.root,
    absolute: true,
    ignore: NOT_SOURCES,
    followSymbolicLinks: false,
  });
  const stepsUp = (path: string): number => relative(home, path).split(`..${sep}`).length;
  paths.sort((a, b) => stepsUp(a) - stepsUp(b));
  return Promise.all(paths.map(async (path) => ({ path, lines: (await readFile(path, 'utf8')).split('\n') })));
}

/** A wiring finding knows its method or class, but no line. */
function declarationLine({ lines }: Source, frame: Frame): number {
  const word = (name: string): string => name.replace(/\W/g, '.');
  const method = new RegExp(`^(?!\\s*(return|new|//|\\*))[^=]*[\\w>\\]]\\s+${word(frame.method)}\\s*\\(`);
  const type = new RegExp(`\\b(class|interface|record|object)\\s+${word(frame.class.replace(/.*[.$]/, ''))}\\b`);
  const lineOf = (pattern: RegExp): number => lines.findIndex((line) => pattern.test(line)) + 1;
  return (frame.method && lineOf(method)) || lineOf(type) || 1;
}

function messageFor({ title, why, fix, evidence: { timing } }: Finding): string {
  const what = timing ? [...title, ` takes ${formatDuration(timing.deltaMs)} longer`] : title;
  return [what, why, fix].flatMap((text) => (text ? oneLine(plain(text)) : [])).join('\n');
}

/** Marks the source line behind each failure and warning, when its file is in the checkout. */
export async function annotate(job: ActionJob, result: Result, { target }: Launch): Promise<void> {
  const placed = result.findings.flatMap((finding) => {
    const frame = finding.evidence.frame ?? (finding.kind === 'boot-failed' ? result.failure?.frame : undefined);
    return frame && finding.level !== 'note' ? [{ finding, frame }] : [];
  });
  if (placed.length === 0) return;
  const home = 'jar' in target ? dirname(target.jar) : job.inputs.launch.workingDirectory;
  const frames = placed.map(({ frame }) => frame);
  const sources = await sourcesOf(job, frames, home);

  const left = new Map([error, warning].map((level) => [level, MAX_ANNOTATIONS]));
  for (const { finding, frame } of placed) {
    const source = sources.find(
      (each) => fileNames(frame).includes(basename(each.path)) && declaredPackage(each) === packageOf(frame.class),
    );
    const level = finding.level === 'fail' && result.verdict === 'fail' ? error : warning;
    if (!source || !left.get(level)) continue;
    left.set(level, (left.get(level) ?? 0) - 1);
    const startLine = frame.line && frame.line > 0 ? frame.line : declarationLine(source, frame);
    level(messageFor(finding), { title: 'Bootgate', file: repositoryPath(job.checkout, source.path), startLine });
  }
}
