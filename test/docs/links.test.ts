import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { PAGES, ROOT, read } from '../../scripts/docs/pages.ts';

const html = (page: string) => micromark(read(page), { extensions: [gfm()], htmlExtensions: [gfmHtml()] });

/** The anchors that GitHub gives to a page's headings. */
function anchors(page: string): string[] {
  return [...html(page).matchAll(/<h\d>(.*?)<\/h\d>/g)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/<.*?>|&\w+;|[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The relative links and images of a page, as paths from the root. */
function links(page: string): string[] {
  return [...html(page).matchAll(/<(?:a href|img src)="(?!\w+:)(.*?)"/g)].map(([, link]) =>
    link.startsWith('#') ? page + link : posix.join(posix.dirname(page), link),
  );
}

function isBroken(link: string): boolean {
  const [path, anchor] = link.split('#');
  return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchors(path).includes(anchor));
}

test.each(PAGES)('every link in %s leads somewhere', (page) => {
  expect(links(page).filter(isBroken)).toEqual([]);
});

test('the README links to every page', () => {
  expect(['README.md', ...links('README.md')]).toEqual(expect.arrayContaining(PAGES));
});

test('every page that the code names or prints exists', () => {
  const sources = ['{src,scripts,bench,agent-java/src/main,.github,.ci}/**', 'action.yml', 'bootgate.schema.json'];
  const named = globSync(sources, { cwd: ROOT, dot: true }).flatMap((file) =>
    (read(file).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? []).map((link) => ({ file, link })),
  );
  expect(named).not.toEqual([]);
  expect(named.filter(({ link }) => isBroken(link))).toEqual([]);
});

test('a missing page and a missing anchor are both noticed', () => {
  const tried = ['docs/setup.md#the-baseline', 'docs/setup.md#no-such-heading', 'docs/no-such-page.md'];
  expect(tried.map(isBroken)).toEqual([false, true, true]);
});
