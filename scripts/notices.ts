import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { glob } from 'tinyglobby';

interface Notice {
  title: string;
  text: string;
}

interface Manifest {
  name: string;
  version: string;
  license?: string | { type: string };
  author?: string | { name: string };
}

const LICENCE_FILES = ['{licen[cs]e,notice,copying,copyright}*', 'licen[cs]es/*'];

async function read(path: string): Promise<string> {
  return (await readFile(path, 'utf8')).replace(/[ \t\r]+$/gm, '').trim();
}

async function packageNotice(directory: string): Promise<Notice> {
  const { name, version, license, author }: Manifest = JSON.parse(await read(join(directory, 'package.json')));
  const files = await glob(LICENCE_FILES, { cwd: directory, caseSensitiveMatch: false, expandDirectories: false });
  const texts = await Promise.all(files.sort().map((file) => read(join(directory, file))));
  const licence = typeof license === 'object' ? license.type : license;
  if (!licence && texts.length === 0) {
    throw new Error(`${name} ${version} has no licence, so it may not be bundled. Replace it in scripts/bundle.ts.`);
  }
  const by = (typeof author === 'object' ? author.name : author?.replace(/\s*[<(].*/, '')) ?? 'its authors';
  return {
    title: `${name} ${version} (${licence ?? 'licence below'})`,
    text: texts.join('\n\n') || `By ${by}. The package holds no licence text.`,
  };
}

/** ASM's jars hold no licence file, so its text is kept beside this script. */
async function asmNotice(root: string): Promise<Notice> {
  const pom = await read(join(root, 'agent-java/pom.xml'));
  const version = /(?:<asm\.version>|<artifactId>asm[\w-]*<\/artifactId>\s*<version>)(\d[^<]*)</.exec(pom)?.[1];
  if (!version) throw new Error('agent-java/pom.xml names no ASM version; update scripts/notices.ts.');
  return {
    title: `ASM ${version} (BSD-3-Clause), in bootgate-agent.jar`,
    text: await read(join(root, 'scripts/asm-licence.txt')),
  };
}

/** `bundled` are the source files that went into dist/, relative to `root`. Packages with one text share a section. */
export async function thirdPartyNotices(root: string, bundled: string[]): Promise<string> {
  const directories = new Set(bundled.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const packages = await Promise.all([...directories].map((directory) => packageNotice(join(root, directory))));
  const titlesByText = new Map<string, Set<string>>();
  // Sorted by code unit, which no locale changes.
  for (const { title, text } of [await asmNotice(root), ...packages.sort((a, b) => (a.title < b.title ? -1 : 1))]) {
    titlesByText.set(text, (titlesByText.get(text) ?? new Set<string>()).add(title));
  }
  const sections = [...titlesByText].map(
    ([text, titles]) => `## ${[...titles].join(', ')}\n\n\`\`\`\`text\n${text}\n\`\`\`\`\n`,
  );
  const intro =
    '# Third-party notices\n\nThe files in this directory bundle the software below. `npm run bundle` writes this list.\n';
  return [intro, ...sections].join('\n');
}
