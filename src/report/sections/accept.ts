import { byLevel, type Finding } from '../../model/finding.ts';
import { acceptLines, isAcceptable, POLICY_FILE } from '../../model/policy.ts';
import { say } from '../../model/text.ts';
import { type Block, type Detail, firstOf, fold, paragraph, snippet } from '../document.ts';
import { isProblem } from './importance.ts';

export function howToAccept(findings: Finding[], acceptLabel: string | undefined, detail: Detail): Block[] {
  const open = findings.filter((finding) => isProblem(finding) && isAcceptable(finding));
  const label = acceptLabel
    ? [paragraph(say`Or add the label ${acceptLabel} to the pull request and re-run the check.`)]
    : [];
  return fold(
    'How to accept this',
    firstOf(open.sort(byLevel), detail.entries, (shown) => [
      paragraph(
        say`If the change is intended, add this to ${POLICY_FILE} (or to the ${'accept'} list it has) and give the reason:`,
      ),
      snippet(acceptLines(shown), 'yaml', detail),
      ...label,
    ]),
  );
}
