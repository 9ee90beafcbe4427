/** The keys, values and files that a real boot would reject, and that the baseline's would not. */
import { isRecorded } from '../../model/areas.ts';
import type { ConfigProblem } from '../../model/dry.ts';
import { isUnderPrefix, uniformKey } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { deletedUnder, isNeed, twinOf } from './needs.ts';

export interface RejectedSetting extends PlainChange<'setting-rejected' | 'file-unreadable'> {
  problem: ConfigProblem;
  /** The key that was meant, or the file's new name. */
  replacement?: string;
}

export function rejectedSettings(comparison: Comparison): RejectedSetting[] {
  const { base, head, settings } = comparison;
  const identity = ({ fault, name }: ConfigProblem): string => `${fault} ${uniformKey(name)}`;
  const known = new Set(base.dry?.configuration?.map(identity));
  const isByDeletion = ({ fault, name, file }: ConfigProblem): boolean =>
    fault === 'rejected' && !file && deletedUnder(name, settings).length > 0;
  const problems = head.dry?.configuration?.filter((each) => !isNeed(each) && !isByDeletion(each));
  return [...groupBy(problems ?? [], identity)].flatMap(([group, [problem]]) => {
    if (!problem || known.has(group)) return [];
    return {
      kind: problem.fault.endsWith('-file') ? 'file-unreadable' : 'setting-rejected',
      ...{ subject: problem.name, names: [group], group, problem, replacement: replacementOf(problem, comparison) },
      stakes: (head.failure && comparison.hasBaseline) || isSurelyNew(problem, comparison) ? [] : ['no-baseline'],
    };
  });
}

/** A baseline that did not check its configuration still shows which keys and files it had. */
function isSurelyNew({ fault, name, file }: ConfigProblem, { base, settings }: Comparison): boolean {
  if (isRecorded('configuration', base)) return true;
  if (fault === 'missing-file') return settings.base.settings.files.some((each) => each.loaded && each.name === name);
  return isRecorded('settings', base) && !!file && !settings.base.keys.some(({ key }) => isUnderPrefix(name, key));
}

function replacementOf({ fault, name, nearest }: ConfigProblem, { settings }: Comparison): string | undefined {
  const { base, head } = settings;
  if (fault === 'unknown-key') return twinOf(name, base, head)?.key ?? nearest;
  const lost = base.keys.find((setting) => fault === 'missing-file' && base.fileAt(setting).name === name);
  return lost && head.inactiveIn(lost.key).find((file) => !base.sameFile(file))?.name;
}
