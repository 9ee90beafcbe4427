import { withAlignedRoutes } from '../model/aligned-routes.ts';
import type { Boot, Measurement } from '../model/measurement.ts';
import type { Profile } from '../model/profile.ts';
import type { Result } from '../model/result.ts';
import { counted, duration, say, type Text, words } from '../model/text.ts';
import { alteredTable } from './charts/altered-table.ts';
import { changes } from './charts/changes.ts';
import { effectTables } from './charts/effect-tables.ts';
import { flames, inEstimatedTime } from './charts/flame.ts';
import { settingTables } from './charts/setting-tables.ts';
import { beanRows, conditionRows, jarRows, scanRows } from './charts/tables.ts';
import { timelines } from './charts/timeline.ts';
import { FULL_DETAIL } from './document.ts';
import { htmlPage } from './html-page.ts';
import { htmlText, writeHtml } from './html-writer.ts';
import type { PageData } from './page/data.ts';
import { startupMs } from './sections/figures.ts';
import { phasePairs, phasesSection } from './sections/phases.ts';
import { conclusions } from './sections/service.ts';
import { asEstimated, typicalBoot } from './summary.ts';

/** A shorter phase would have no bar to speak of. */
const LEAST_PHASE_SHARE = 0.01;

export interface HtmlInput {
  result: Result;
  base?: Measurement;
  head: Measurement;
  /** The head's boot in the verdict's time. Without it, the charts and tables show wall time, and say so. */
  estimate?: Boot;
  profile?: Profile;
}

function pageData({ result, base, head, estimate, profile }: HtmlInput): PageData {
  const shown = asEstimated(head, estimate);
  const changeOf = changes(result.findings, base);
  return {
    timed: !result.dry,
    wallClock: !estimate,
    phases: phasePairs(result, startupMs(result.head) * LEAST_PHASE_SHARE),
    timelines: timelines(shown, result.base && changeOf),
    flames: flames(profile && estimate ? inEstimatedTime(profile, estimate) : profile),
    tables: [
      alteredTable(result.findings),
      ...effectTables(head, base),
      ...settingTables(head.settings, base?.settings),
    ],
    beans: beanRows(shown, changeOf),
    scans: scanRows(shown, changeOf),
    conditions: conditionRows(head.wiring, base?.wiring),
    jars: jarRows(head.wiring, base?.wiring),
    history: result.dry ? [] : (result.history ?? []),
  };
}

function facts({ result, head, estimate }: HtmlInput): Text {
  const { wiring, environment, createdAt, commit } = head;
  const portOpen = typicalBoot(asEstimated(head, estimate))?.milestones.portOpen;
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
  const body = [
    `<p class="muted">${htmlText(facts(input))}</p>`,
    writeHtml(conclusions({ ...result, baseHints: [] }, { sensitive: false }, FULL_DETAIL, []), {
      unfolded: !result.base,
    }),
    writeHtml(phasesSection(result, FULL_DETAIL)),
  ];
  return htmlPage({ title: result.name, body: body.join('\n'), data: pageData(withAlignedRoutes(input)) });
}
