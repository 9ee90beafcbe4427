/** The keys and variables that the head needs and lacks, and the baseline did not. */
import { isRecorded } from '../../model/areas.ts';
import type { ConfigProblem } from '../../model/dry.ts';
import { isVariable, type Setting, type SettingsFile, uniformKey } from '../../model/settings.ts';
import { groupBy } from '../../model/stats.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { deletedUnder, isNeed, neededBy, openPlaceholdersOf, twinOf } from './needs.ts';

export interface MissingKey extends PlainChange<'setting-missing' | 'placeholder-unresolved' | 'variable-needed'> {
  /** Each place at which a real boot would stop for it; none when its placeholder only stays in a value. */
  problems: ConfigProblem[];
  /** The keys whose values name it. */
  holders: Setting[];
  /** Where the baseline set it. */
  before?: Setting;
  /** The head's new key that was probably meant to be this one. */
  twin?: Setting;
  /** The new file that sets it, and is not loaded. */
  movedTo?: SettingsFile;
}

export function missingKeys(comparison: Comparison): MissingKey[] {
  const { base, head } = comparison.settings;
  const problems = groupBy(needsOf(comparison), ({ name }) => name);
  const open = openPlaceholdersOf(comparison.head).filter(({ setting }) => head.isOwn(head.fileAt(setting).jar));
  const holders = groupBy(open, ({ name }) => name);
  return [...new Set([...problems.keys(), ...holders.keys()])].flatMap((subject) => {
    const before = base.find(subject);
    const stops = problems.get(subject) ?? [];
    // Without the baseline's needs, only a key that its files supplied is known to be a new need.
    const hadStarted = comparison.head.failure && comparison.hasBaseline;
    const isNew = before || hadStarted || isRecorded('configuration', comparison.base);
    const twin = twinOf(subject, head, base);
    if (!isNew || neededBy(comparison.base, subject) || isToldElsewhere(before, twin, comparison)) return [];
    const forEnvironment = isVariable(subject) && !before;
    const movedTo = head.inactiveIn(subject).find((idle) => !idle.loaded && !base.sameFile(idle));
    const file = before && base.fileAt(before).name;
    return {
      kind: forEnvironment ? 'variable-needed' : stops.length > 0 ? 'setting-missing' : 'placeholder-unresolved',
      ...{ subject, names: [uniformKey(subject)], before, twin, movedTo, problems: stops },
      holders: (holders.get(subject) ?? []).map(({ setting }) => setting),
      group: forEnvironment ? '' : twin || stops.length === 0 ? subject : file,
      stakes: before ? ['was-supplied'] : [],
    };
  });
}

/** A constructor that throws does not say which key it missed. Those that were deleted below its prefix stand in. */
function needsOf({ base, head, settings }: Comparison): ConfigProblem[] {
  return (head.dry?.configuration ?? []).flatMap((problem) => {
    if (isNeed(problem)) return problem;
    const isNew = !base.dry?.configuration?.some(({ name }) => name === problem.name);
    const deleted = problem.fault === 'rejected' && !problem.file && isNew ? deletedUnder(problem.name, settings) : [];
    return deleted.map(({ key }) => ({ ...problem, name: key }));
  });
}

/** The key went with a file that is missing, or a strict type rejects its new spelling. */
function isToldElsewhere(before: Setting | undefined, twin: Setting | undefined, comparison: Comparison): boolean {
  return (comparison.head.dry?.configuration ?? []).some(({ fault, name }) =>
    fault === 'missing-file'
      ? before && comparison.settings.base.fileAt(before).name === name
      : fault === 'unknown-key' && twin && uniformKey(twin.key) === uniformKey(name),
  );
}
