import type { Finding } from '../../model/finding.ts';
import { kindDeclarations } from '../../model/kinds/index.ts';
import type { Headline, Result } from '../../model/result.ts';
import { counted, duration, plain, say, type Text, words } from '../../model/text.ts';
import type { Block, Mark } from '../document.ts';
import { shortened } from '../escape.ts';
import { profileNames } from './dry.ts';
import { changeWithRange, signed, startupMs } from './figures.ts';
import { byImportance, isNews, isProblem, isTiming } from './importance.ts';

const MAX_NAME_CHARS = 80;
/** A second finding is named only while the heading stays readable at a glance. */
const MAX_CLAUSES_CHARS = 110;
/** The share of a slowdown from which one finding counts as its whole cause. */
const NEARLY_ALL = 0.9;

/** A part of the heading: a predicate ("starts 2 s slower") follows the service's name, any other has its own subject. */
interface Clause {
  text: Text;
  predicate?: boolean;
}

export function failedToStart(result: Result): boolean {
  return result.failure !== undefined || result.findings.some((finding) => finding.kind === 'boot-failed');
}

export function serviceLabel(name: string): Text {
  return withShortNames([{ code: name }]);
}

function withShortNames(text: Text): Text {
  return text.map((part) => (typeof part === 'string' ? part : { code: shortened(part.code, MAX_NAME_CHARS) }));
}

export function markOf(result: Result): Mark {
  if (result.verdict === 'fail') return 'fail';
  if (failedToStart(result) || result.findings.some(isProblem)) return 'warn';
  return result.base ? 'pass' : 'not-compared';
}

function clauseOf({ headline, kind, subject, profiles = [] }: Finding): Text {
  const clause = headline ?? kindDeclarations[kind].heading(subject);
  const onlyIn = profiles.length === 1 && !profiles.includes(subject) ? say` in ${profileNames(profiles)}` : [];
  return withShortNames([...clause, ...onlyIn]);
}

function deltaOf(finding: Finding): number {
  return finding.evidence.timing?.deltaMs ?? 0;
}

/** A slower server is shown, but it is no doing of the change and no part of the startup's figure. */
function isBlamedOnServer(finding: Finding): boolean {
  return !isNews(finding) && finding.evidence.timing?.countedMs === 0;
}

/** The sure findings of one kind, the most important and then the largest first. */
function sure({ findings }: Result, kind: Finding['kind']): Finding[] {
  return findings
    .filter((finding) => finding.kind === kind && !finding.unsure && !isBlamedOnServer(finding))
    .sort((a, b) => byImportance(a, b) || Math.abs(deltaOf(b)) - Math.abs(deltaOf(a)));
}

/** The subject of a group of beans or scans is a key, which names nothing that a reader knows. */
function namesItsSubject({ title, subject }: Finding): boolean {
  return title.some((part) => typeof part === 'object' && part.code === subject);
}

function slowerPart(finding: Finding): Text {
  const named = finding.headline || namesItsSubject(finding) ? clauseOf(finding) : ['part of its startup is slower'];
  return say`${named} (${words(signed(deltaOf(finding)))})`;
}

/** A remainder that no bean or scan accounts for is no cause to name. */
function mainCause(finding: Finding, { deltaMs }: Headline): Text {
  const isNamed = (finding.headline || namesItsSubject(finding)) && finding.evidence.timing?.spans.length;
  const share = deltaOf(finding) / deltaMs;
  if (!isNamed || share <= 0.5) return [];
  return say`, ${words(share < NEARLY_ALL ? 'mostly from' : 'because of')} ${withShortNames(finding.title)}`;
}

/** "Starts slower" or "faster" needs both a finding and a range that leaves out zero. */
function timingClause(result: Result, { withCause }: { withCause: boolean }): Clause | undefined {
  const { headline } = result;
  const [slower] = sure(result, 'slower');
  const [firstBoot] = sure(result, 'first-boot');
  const worse = slower && isProblem(slower) ? slowerPart(slower) : firstBoot && clauseOf(firstBoot);
  if (headline && headline.lowMs > 0 && slower) {
    const cause = withCause ? mainCause(slower, headline) : [];
    return { text: say`starts ${duration(headline.deltaMs)} slower${cause}`, predicate: true };
  }
  const vanished = sure(result, 'faster').find(({ unexplained }) => unexplained);
  if (vanished && !worse) return { text: clauseOf(vanished) };
  if (!vanished && headline && headline.highMs < 0 && sure(result, 'faster').length > 0) {
    const but = worse ? say` overall, but ${worse}` : [];
    return { text: say`starts ${duration(-headline.deltaMs)} faster${but}`, predicate: true };
  }
  return worse && { text: worse };
}

/** The two clauses that matter most, and how many problems they leave out. One clause speaks for all the timings. */
function leadingClauses(result: Result): { clauses: Clause[]; unnamed: number } {
  const problems = result.findings.filter(isProblem).sort(byImportance);
  const timing = timingClause(result, { withCause: problems.every(isTiming) });
  const [first] = problems;
  const firstTimed = problems.find(isTiming);
  const candidates = problems.flatMap((finding): { clause: Clause; eligible: boolean }[] => {
    if (finding === firstTimed && timing) return [{ clause: timing, eligible: true }];
    if (isTiming(finding) && timing) return [];
    return [{ clause: { text: clauseOf(finding) }, eligible: finding.level === first?.level }];
  });
  const eligible = candidates.filter(({ eligible }) => eligible).map(({ clause }) => clause);
  const [lead, ...rest] = timing && !firstTimed ? [...eligible, timing] : eligible;
  if (!lead) return { clauses: [], unnamed: 0 };
  const second = rest.find(({ text }) => plain(text) !== plain(lead.text));
  const clauses = second && plain([...lead.text, ...second.text]).length <= MAX_CLAUSES_CHARS ? [lead, second] : [lead];
  return { clauses, unnamed: candidates.filter(({ clause }) => !clauses.includes(clause)).length };
}

/** For a result without a finding to name. */
function quietPredicate(result: Result): Text {
  const { base, head, headline, findings } = result;
  if (result.unchanged) return ['is unchanged, and was not booted'];
  if (result.dry) return base ? ['passes the dry check of its wiring'] : ['had a dry boot'];
  if (!base) return say`starts in ${duration(startupMs(head))}`;
  if (findings.some((finding) => finding.unsure)) return ['has no confirmed slowdown'];
  if (!headline) return ['passes; its timings were not compared'];
  const figure = changeWithRange(headline);
  if (headline.lowMs > 0) return say`has no slowdown to report (${figure})`;
  return headline.highMs < 0 ? say`starts no slower (${figure})` : say`starts as before (${figure})`;
}

/** What happened to the service, in words that follow its name. */
export function whatHappened(result: Result): Text {
  if (failedToStart(result)) return [' does not start'];
  const { clauses, unnamed } = leadingClauses(result);
  const [first, second] = clauses;
  const accepted = result.findings.filter((finding) => finding.accepted).length;
  const acceptedChanges = counted(accepted, 'accepted change');
  if (!first) return accepted > 0 ? say` passes with ${acceptedChanges}` : say` ${quietPredicate(result)}`;
  return [
    first.predicate ? ' ' : ': ',
    ...first.text,
    ...(second ? [second.predicate ? ', and the service ' : ', and ', ...second.text] : []),
    ...(unnamed > 0 ? say` (and ${unnamed} more)` : []),
    ...(accepted > 0 ? say` (${acceptedChanges})` : []),
  ];
}

/** Whether the heading of a result with nothing to name already gives the change in startup time. */
export function headingHasFigures(result: Result): boolean {
  const isQuiet = leadingClauses(result).clauses.length === 0;
  return isQuiet && !result.findings.some((finding) => finding.accepted || finding.unsure);
}

/** What stands before the service's name. */
export function headingPrefix(result: Result): Text {
  return result.base || failedToStart(result) ? [] : ['Not compared: '];
}

export function headingBlock(result: Result): Block {
  const text = [...headingPrefix(result), ...serviceLabel(result.name), ...whatHappened(result)];
  return { type: 'heading', mark: markOf(result), text };
}
