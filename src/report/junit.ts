/** JUnit XML, in the part of that format which GitLab, Jenkins and Azure Pipelines all read. */
import type { Finding } from '../model/finding.ts';
import type { Result } from '../model/result.ts';
import { plain } from '../model/text.ts';
import { type Block, FULL_DETAIL, noticeBlock, paragraph } from './document.ts';
import { escapeXml, oneLine, shortened } from './escape.ts';
import { howToAccept } from './sections/accept.ts';
import { failureSection } from './sections/failure.ts';
import { findingBlocks } from './sections/findings.ts';
import { notCheckedLine, verdictSection } from './sections/verdict.ts';
import { writeText } from './terminal-writer.ts';

/** Leaves room for a number in the 255 characters that a CI system keeps of a test's name. */
const MAX_NAME_CHARS = 240;

interface TestCase {
  name: string;
  fails: boolean;
  blocks: Block[];
}

/** GitLab shows only the name of a case that passes, so the name says the level. */
function caseOf(finding: Finding, result: Result): TestCase {
  const { kind, level, accepted, title, headline = title, evidence } = finding;
  const blocks =
    kind === 'boot-failed'
      ? failureSection({ ...result, findings: [finding] }, false, FULL_DETAIL)
      : [...findingBlocks([finding], 'full', FULL_DETAIL), ...howToAccept([finding], undefined, FULL_DETAIL)];
  return {
    name: `${accepted ? 'accepted' : level}: ${plain(evidence.timing ? headline : title)}`,
    fails: level === 'fail' && result.verdict === 'fail',
    blocks,
  };
}

/** GitLab drops a case whose name it has seen. */
function withDistinctNames(cases: TestCase[]): TestCase[] {
  const seen = new Map<string, number>();
  return cases.map((each) => {
    const name = shortened(oneLine(each.name), MAX_NAME_CHARS);
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return { ...each, name: count > 1 ? `${name} (${count})` : name };
  });
}

function caseLines({ name, fails, blocks }: TestCase, suite: string): string[] {
  const text = escapeXml(writeText(blocks));
  return [
    `    <testcase classname="${suite}" name="${escapeXml(name)}" time="0">`,
    fails ? `      <failure message="${escapeXml(name)}">${text}</failure>` : `      <system-out>${text}</system-out>`,
    '    </testcase>',
  ];
}

/** A case fails only where its finding fails the gate. The service's own output is left out, since reports are kept. */
export function renderJunit(result: Result): string {
  const overview = [
    ...verdictSection(result),
    ...result.notices.map(noticeBlock),
    ...notCheckedLine(result).map(paragraph),
  ];
  const nothingFound = { name: result.base ? 'no findings' : 'no findings, and no baseline', fails: false };
  const cases = withDistinctNames(
    result.findings.length > 0
      ? result.findings.map((finding) => caseOf(finding, result))
      : [{ ...nothingFound, blocks: overview }],
  );
  const suite = escapeXml(oneLine(`bootgate.${result.name}`));
  const counts = `tests="${cases.length}" failures="${cases.filter(({ fails }) => fails).length}" errors="0" time="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="bootgate" ${counts}>`,
    `  <testsuite name="${suite}" ${counts} skipped="0">`,
    ...cases.flatMap((each) => caseLines(each, suite)),
    `    <system-out>${escapeXml(writeText(overview))}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
