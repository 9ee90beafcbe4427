/** Follows what `tune` prints by the letter, with nothing but what it says. */
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { quote, split } from 'shlex';
import type { Advice } from '../../src/model/advice.ts';
import { plain } from '../../src/model/text.ts';
import { editsOf, filesOf } from '../advise/follow.ts';

type Sources = Record<string, string>;

const quoted = (names: string[]) => names.map((name) => `"${name}"`).join(', ');

function withScanPathsEdited(sources: Sources, { details }: Advice): Sources {
  const said = details.map(plain).join('\n');
  const edit = (className: string, change: (source: string) => string): Sources => {
    const path = Object.keys(sources).find((each) => each.endsWith(`/${className}.java`)) ?? '';
    const source = sources[path] ?? '';
    if (change(source) === source) throw new Error(`Found no place for: ${said}`);
    return { ...sources, [path]: change(source) };
  };
  const [, removed, from = ''] = /^Remove (\S+) from the scan paths of (\w+)/m.exec(said) ?? [];
  if (removed) {
    // An annotation whose only path goes is removed. In these services it is the rest of its line.
    return edit(from, (source) =>
      source
        .replace(new RegExp(`, "${removed}"|"${removed}", |"${removed}"`), '')
        .replace(/@ComponentScan\((basePackages = )?\{\}.*?\)(?= public class|\n)/, ''),
    );
  }
  const [, paths, attribute, of = ''] = /^Scan (.*) in place of \S+, with the (\w+) of (\w+)/m.exec(said) ?? [];
  if (!paths) return sources;
  const annotation = `@SpringBootApplication(${attribute} = {${quoted(paths.split(/, | and /))}})`;
  return edit(of, (source) => source.replace('@SpringBootApplication', annotation));
}

/** The service's sources, by class-path location, with every printed change to its code. */
export function withCodeChanges(original: Sources, advice: Advice[]): Sources {
  let sources = original;
  for (const each of advice.filter(({ kind }) => kind !== 'launch')) {
    sources = withScanPathsEdited(sources, each);
    const form = each.snippets[0]?.form;
    if (!form) continue;
    if (each.snippets[0]?.language === 'properties') {
      for (const [path, lines] of Object.entries(filesOf(each, form)))
        sources[path] = `${sources[path] ?? ''}\n${lines}`;
      continue;
    }
    for (const [path, edit] of Object.entries(editsOf(each, form)))
      sources = { ...sources, [path]: edit(sources[path] ?? '') };
  }
  return sources;
}

/** Runs the Dockerfile's lines in `directory`, which stands for the image, and gives the words of its entry point. */
export async function buildImage(
  dockerfile: string,
  jar: string,
  directory: string,
  { env = {}, serviceArgs = [] }: { env?: Record<string, string>; serviceArgs?: string[] } = {},
): Promise<string[]> {
  for (const line of dockerfile.split(/(?<!\\)\n/)) {
    const [, instruction, rest = ''] = /^(\w+) (.*)/s.exec(line) ?? [];
    if (instruction === 'ENTRYPOINT') return JSON.parse(rest);
    if (instruction === 'COPY') await copyFile(jar, join(directory, JSON.parse(rest)[1]));
    if (instruction !== 'RUN') continue;
    // The report says to add the service's own arguments where a command starts it.
    const command = rest.replace(/(?<= -XX:.* -jar \S+)(?=\s|$)/, () =>
      serviceArgs.map((each) => ` ${quote(each)}`).join(''),
    );
    await execa('sh', ['-c', command], { cwd: directory, env });
  }
  throw new Error('The Dockerfile has no entry point.');
}

/** Runs all of the script but its last line, and gives the words of that line, which starts the service. */
export async function prepareInShell(script: string, directory: string): Promise<string[]> {
  const end = script.lastIndexOf(' \\\n  && ');
  await execa('sh', ['-c', script.slice(0, end)], { cwd: directory });
  return split(script.slice(script.indexOf('java', end)));
}

export function launchSnippet(advice: Advice[], form: 'shell' | 'docker'): string | undefined {
  return advice.flatMap(({ snippets }) => snippets).find((snippet) => snippet.form === form)?.code;
}
