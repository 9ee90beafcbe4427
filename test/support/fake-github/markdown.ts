import { execFileSync } from 'node:child_process';
import { TestRunner } from 'vitest';
import { pageOf } from '../../report/gfm.ts';
import { requireTool } from '../tools.ts';

const EXTENSIONS = ['table', 'strikethrough', 'autolink', 'tagfilter', 'tasklist', 'footnotes'];

/** What a reader gets from GitHub's own renderer. Raw HTML is let through, so that a test sees any that got in. */
export function renderedOnGitHub(markdown: string) {
  const renderer = requireTool('cmark-gfm', TestRunner.getCurrentTest().context);
  const args = ['--unsafe', '--hardbreaks', ...EXTENSIONS.flatMap((extension) => ['--extension', extension])];
  return pageOf(execFileSync(renderer, args, { input: markdown, encoding: 'utf8', maxBuffer: 16 << 20 }));
}
