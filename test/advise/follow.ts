/** Follows printed advice as a developer would, with nothing but what the advice says. */
import type { Advice } from '../../src/model/advice.ts';
import { plain } from '../../src/model/text.ts';
import { type Changes, replacing, type SampleOptions } from '../support/sample.ts';

const classPathOf = (path: string): string => path.replace(/^([^/]+\/)?src\/main\/(java|resources)\//, '');

export function adviceOn(advice: Advice[], id: string): Advice {
  const found = advice.find((each) => each.id === id);
  if (!found) throw new Error(`No advice ${id} among: ${advice.map((each) => each.id).join(', ')}`);
  return found;
}

export function textOf(advice: Advice): string {
  return [advice.title, ...advice.details].map(plain).join('\n');
}

function snippetsOf(advice: Advice, form: string): Advice['snippets'] {
  const snippets = advice.snippets.filter((snippet) => snippet.form === form);
  if (snippets.length === 0) throw new Error(`${advice.id} has no ${form} form.`);
  return snippets;
}

/** The whole files of one form, by class-path location. */
export function filesOf(advice: Advice, form: string): Record<string, string> {
  return Object.fromEntries(snippetsOf(advice, form).map(({ path, code }) => [classPathOf(path), code]));
}

/** Each place that a fragment's comment can name, and the edit that it asks for. */
const PLACES: [RegExp, (source: string, code: string, name: string) => string][] = [
  [/Take @PostConstruct off/, (source, code) => source.replace('@PostConstruct', '').replace(/}\s*$/, `${code}}`)],
  [
    /that takes the (\w+)/,
    (source, code, type) => source.replace(new RegExp(`(?<=\\(|, |\\) )(?=(\\w+\\.)*${type} \\w+[,)])`), code),
  ],
  [
    /method (\w+), in place of/,
    (source, code, name) => source.replace(new RegExp(`@Bean(\\([^)]*\\))?(?=[^(]* ${name}\\()`), code),
  ],
  [
    /On the method (\w+)/,
    (source, code, name) => source.replace(new RegExp(`(?=@Bean(\\([^)]*\\))?[^(]* ${name}\\()`), code),
  ],
  [/On the class (\w+)/, (source, code, name) => source.replace(new RegExp(`(?=public class ${name}\\b)`), code)],
];

function paste(source: string, fragment: string): string {
  if (fragment.startsWith('package ')) return fragment;
  const [imports, code = ''] = fragment.split(/\n\n(.*)/s);
  const [place, edit] = PLACES.find(([pattern]) => pattern.test(code)) ?? [];
  const edited = edit?.(source, code, place?.exec(code)?.[1] ?? '') ?? source;
  if (edited === source) throw new Error(`Found no place for:\n${fragment}`);
  return edited.replace(/^package .*?;/, (line) => `${line}\n${imports}`);
}

/** The fragments and new classes of one form, as edits to the files that they name. */
export function editsOf(advice: Advice, form: string): Record<string, (source: string) => string> {
  const fragments = snippetsOf(advice, form);
  const editOf = (path: string) => (source: string) =>
    fragments.filter((each) => each.path === path).reduce((text, { code }) => paste(text, code), source);
  return Object.fromEntries(fragments.map(({ path }) => [classPathOf(path), editOf(path)]));
}

/** The sample with each of these scans replaced in the given form. */
export function withoutScans(
  scans: Advice[],
  form: 'import' | 'starter',
): Pick<SampleOptions, 'files' | 'libraryFiles'> {
  const files: Changes = {
    'shop/ShopApplication.java': (source) =>
      scans.reduce((text, { subject }) => replacing(`, "${subject}"`, '')(text), source),
  };
  if (form === 'import') return { files: Object.assign(files, ...scans.map((scan) => filesOf(scan, form))) };
  const libraries = scans.map((scan) => [scan.subject.replace('.', '-'), filesOf(scan, form)]);
  return { files, libraryFiles: Object.fromEntries(libraries) };
}
