/** A logging file that a jar's has replaced, or that the logging system no longer reads. */
import type { SettingsFile } from '../../model/settings.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';
import { hasJar } from '../edits/index.ts';
import { isSameFile } from './build.ts';

export interface LoggingChange extends PlainChange<'file-not-loaded'> {
  /** The file that the baseline loaded, and the head's copy of it. */
  before?: SettingsFile;
  passedOver?: SettingsFile;
  /** The jar's file that is loaded now. */
  winner?: SettingsFile;
  /** Where none is: the jar that would read the file. */
  reader?: string;
  /** The new jar of another logging system, which Boot prefers. */
  rival?: string;
}

const LOGBACK = 'logback-classic';

export function loggingChanges(comparison: Comparison): LoggingChange[] {
  if (!comparison.compares('logging') || !comparison.compares('files')) return [];
  const { base, head } = comparison.settings;
  const [before, winner] = [base, head].map(({ settings }) =>
    settings.files.find(({ kind, loaded }) => kind === 'logging' && loaded),
  );
  // An older agent saw no logging file under Spring AOT.
  if (before ? winner && isSameFile(before, winner) : comparison.edits.base.aot) return [];
  const passedOver = before && head.sameFile(before);
  const change = { kind: 'file-not-loaded', group: 'logging', before, passedOver } as const;
  if (!winner) {
    const reader = passedOver?.name.includes('log4j') ? 'log4j-core' : LOGBACK;
    const isOutranked =
      reader !== LOGBACK && hasJar(comparison.edits.head, LOGBACK) && !hasJar(comparison.edits.base, LOGBACK);
    return passedOver
      ? [{ ...change, subject: passedOver.name, names: ['dropped'], reader, rival: isOutranked ? LOGBACK : undefined }]
      : [];
  }
  // A file that the service names in `logging.config`, or moves into a module of its own, is its choice.
  const isChosen = head.find('logging.config') || (head.isOwn(winner.jar) && !(winner.jar && passedOver));
  if (isChosen || (before?.jar && !passedOver)) return [];
  return [{ ...change, subject: (passedOver ?? winner).name, names: [`${winner.jar ?? ''} ${winner.name}`], winner }];
}
