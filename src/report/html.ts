import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { BootgateError } from '../model/errors.ts';
import type { Measurement } from '../model/measurement.ts';
import type { Profile } from '../model/profile.ts';
import type { Result } from '../model/result.ts';
import { median } from '../model/stats.ts';
import { counted, duration, say, type Text, words } from '../model/text.ts';
import { changes } from './charts/changes.ts';
import { flames } from './charts/flame.ts';
import { beanRows, conditionRows, jarRows, scanRows } from './charts/tables.ts';
import { timelines } from './charts/timeline.ts';
import { FULL_DETAIL } from './document.ts';
import { escapeHtml, oneLine, safeJson } from './escape.ts';
import { htmlText, writeHtml } from './html-writer.ts';
import type { PageData } from './page/data.ts';
import { conclusions } from './sections/service.ts';
import { bootsSection, phasePairs } from './sections/times.ts';
import { typicalBoot } from './summary.ts';

/** A shorter phase would have no bar to speak of. */
const LEAST_PHASE_SHARE = 0.01;

export interface HtmlInput {
  result: Result;
  base?: Measurement;
  head: Measurement;
  profile?: Profile;
}

/** The page's bundle lies beside this code in dist/, and two levels up from it in a checkout. */
function asset(name: string): string {
  const url = [`./${name}`, `../../dist/${name}`].map((path) => new URL(path, import.meta.url)).find(existsSync);
  if (!url)
    throw new BootgateError(
      `dist/${name} is missing. Install Bootgate again, or run "npm run bundle" in its checkout.`,
    );
  return readFileSync(url, 'utf8');
}

function pageData({ result, base, head, profile }: HtmlInput): PageData {
  const changeOf = changes(result.findings, base);
  return {
    compared: result.base !== undefined,
    phases: phasePairs(result, median(result.head.wallMs) * LEAST_PHASE_SHARE),
    timelines: timelines(head, result.base && changeOf),
    flames: flames(profile),
    beans: beanRows(head, changeOf),
    scans: scanRows(head, changeOf),
    conditions: conditionRows(head.wiring, base?.wiring),
    jars: jarRows(head.wiring, base?.wiring),
    history: result.history ?? [],
  };
}

function facts({ result, head }: HtmlInput): Text {
  const { wiring, environment, createdAt, commit } = head;
  const portOpen = typicalBoot(head)?.milestones.portOpen;
  const parts = [
    commit && say`commit ${commit.slice(0, 7)}`,
    result.base?.commit && say`baseline ${result.base.commit.slice(0, 7)}`,
    wiring && say`Spring Boot ${words(wiring.bootVersion)} · ${counted(wiring.beans.length, 'bean')}`,
    say`JDK ${words(environment.javaVersion)} · ${counted(environment.processors, 'processor')}`,
    portOpen && say`port open after ${duration(portOpen)}`,
    words(createdAt.slice(0, 10)),
  ];
  return parts.filter((part) => Array.isArray(part)).flatMap((part, index) => (index === 0 ? part : [' · ', ...part]));
}

/** One file that works offline. It gets uploaded, so it never holds the service's own failure text. */
export function renderHtml(input: HtmlInput): string {
  const { result } = input;
  const script = asset('report-page.js');
  // Should a name ever get past the escaping, it still cannot run or load anything.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(oneLine(result.name))} · Bootgate</title>
<style>${asset('report-page.css')}</style>
</head>
<body>
<header><strong>Bootgate</strong><nav aria-label="Sections"></nav></header>
<main>
<section id="verdict" aria-label="Verdict">
<p class="muted">${htmlText(facts(input))}</p>
${writeHtml(conclusions(result, { sensitive: false }, FULL_DETAIL), { unfolded: !result.base })}
${writeHtml(bootsSection(result))}
<noscript><p>The charts and tables need JavaScript.</p></noscript>
</section>
</main>
<script type="application/json" id="data">${safeJson(pageData(input))}</script>
<script>${script}</script>
</body>
</html>
`;
}
