import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { BootgateError } from '../model/errors.ts';
import { escapeHtml, oneLine, safeJson } from './escape.ts';
import type { PageData } from './page/data.ts';

export interface HtmlPage {
  title: string;
  /** The first section, as HTML that is already escaped. */
  body: string;
  /** The page's script adds a section for each chart or table that has data. */
  data?: Partial<PageData>;
}

const NO_DATA: PageData = {
  timed: true,
  wallClock: false,
  phases: [],
  timelines: [],
  flames: [],
  tables: [],
  beans: [],
  scans: [],
  conditions: [],
  jars: [],
  history: [],
};

/** The page's bundle lies beside this code in dist/, and two levels up from it in a checkout. */
function asset(name: string): string {
  const url = [`./${name}`, `../../dist/${name}`].map((path) => new URL(path, import.meta.url)).find(existsSync);
  if (!url)
    throw new BootgateError(
      `dist/${name} is missing. Install Bootgate again, or run "npm run bundle" in its checkout.`,
    );
  return readFileSync(url, 'utf8');
}

/** One file that works offline, with its style and its script. */
export function htmlPage({ title, body, data }: HtmlPage): string {
  const script = asset('report-page.js');
  // Should a name ever get past the escaping, it still cannot run or load anything.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(oneLine(title))} · Bootgate</title>
<style>${asset('report-page.css')}</style>
</head>
<body>
<header><strong>Bootgate</strong><nav aria-label="Sections"></nav></header>
<main>
<section id="verdict" aria-label="Verdict">
${body}
<noscript><p>The charts and tables need JavaScript.</p></noscript>
</section>
</main>
<script type="application/json" id="data">${safeJson({ ...NO_DATA, ...data })}</script>
<script>${script}</script>
</body>
</html>
`;
}
