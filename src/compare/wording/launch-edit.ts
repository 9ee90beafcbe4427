/** Words an edit of `launch` in the policy file. */
import type { Finding } from '../../model/finding.ts';
import { joinedBy, listOf, say, type Text } from '../../model/text.ts';

export interface LaunchEdit {
  key: string;
  before: string[];
  after: string[];
}

function shown(values: string[]): string[] {
  return [...new Set(values.map((value) => value.replace(/=#\w+$/, '=…')))];
}

function clauseOf({ key, before, after }: LaunchEdit): Text {
  const lost = shown(before.filter((value) => !after.includes(value)));
  const gained = shown(after.filter((value) => !before.includes(value)));
  if (!/(profiles|args)$/.test(key)) {
    return gained.length > 0 ? say`${key} is now ${listOf(gained)}` : say`${key} is no longer set`;
  }
  const only = (some: string[], others: string[]): string[] => some.filter((value) => !others.includes(value));
  const verbs: [Text, string[]][] = [
    [say`drops`, only(lost, gained)],
    [say`adds`, only(gained, lost)],
    [say`changes`, lost.filter((value) => gained.includes(value))],
  ];
  const parts = verbs.flatMap(([verb, values]) => (values.length > 0 ? [say`${verb} ${listOf(values, 10)}`] : []));
  return parts.length > 0 ? say`${key} ${joinedBy(', and ', parts)}` : say`${key} has another order`;
}

export function launchEditWords(edits: LaunchEdit[]): Pick<Finding, 'title' | 'why' | 'fix'> {
  return {
    title: say`${'launch'} in the policy file was edited: ${joinedBy('; ', edits.map(clauseOf))}.`,
    why: say`This change is not checked as the base branch is, so the check may miss what it would have found.`,
    fix: say`Undo the edit. If it is meant, merge it apart from other changes, and accept this finding.`,
  };
}
