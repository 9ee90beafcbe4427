import type { Finding } from '../../model/finding.ts';
import { say, words } from '../../model/text.ts';
import type { Blame } from '../blame/blame.ts';
import type { Comparison } from '../comparison.ts';
import { describeCause, whyOf } from './bean-cause.ts';
import { fixOf } from './bean-fix.ts';
import { describeDependency } from './dependencies.ts';
import type { Reason } from './phrases.ts';

/** The cause and the fix that any kind of change can take from its blame. `setting` is the finding that it names. */
export function reasonOf(
  { bean, dependency, edit }: Blame,
  setting: Finding | undefined,
  comparison: Comparison,
): Reason {
  const { edits } = comparison;
  if (setting) return { why: setting.why ? say`${setting.title} ${setting.why}` : setting.title, fix: setting.fix };
  if (bean) return { why: whyOf(bean, edits), fix: fixOf(bean, comparison) };
  if (edit) {
    const isSaid = edit.kind === 'key' || edit.kind === 'file';
    const why = say`${describeCause(edit, edits)}${isSaid ? [] : say`, and nothing else differs`}.`;
    return { why, fix: say`If that is not meant, undo that edit.` };
  }
  if (!dependency) return { why: say`The cause is not known: it could not be tied to one of the edits.` };
  const name = dependency.kind === 'boot' ? words(dependency.name) : say`${dependency.name}`;
  return {
    why: say`It came with the upgrade: ${describeDependency(dependency)}.`,
    fix: say`See the release notes of ${name}, or stay on ${dependency.from ?? '?'}.`,
  };
}
