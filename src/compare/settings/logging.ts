/** A logging file that a jar's has replaced, or that the logging system no longer reads. */
import type { Finding } from '../../model/finding.ts';
import type { SettingsFile } from '../../model/settings.ts';
import { say, type Text } from '../../model/text.ts';
import { dependencyOf, describeDependency } from '../dependencies.ts';
import { type BuildSettings, isSameFile } from './build.ts';
import type { SettingsPair } from './pair.ts';
import { fileText, identified } from './phrases.ts';

const BOOTS_LOGBACK =
  '<configuration><include resource="org/springframework/boot/logging/logback/base.xml"/></configuration>';

export function loggingFindings(pair: SettingsPair): Finding[] {
  const { base, head } = pair;
  if (![base, head].every((build) => build.knows('logging') && build.knows('files'))) return [];
  const [before, after] = [base, head].map(loadedLogging);
  // An older agent saw no logging file under Spring AOT.
  if (!before && base.measurement.wiring?.aot) return [];
  if (before && after && isSameFile(before, after)) return [];
  const passedOver = before && head.sameFile(before);
  // A file that the service names in `logging.config`, or moves into a module of its own, is its choice.
  const isChosen = after && (head.find('logging.config') || (head.isOwn(after.jar) && !(after.jar && passedOver)));
  if (isChosen) return [];
  if (after) return before?.jar && !passedOver ? [] : [replaced(after, before, pair)];
  return passedOver ? [dropped(passedOver, pair)] : [];
}

function loadedLogging({ settings }: BuildSettings): SettingsFile | undefined {
  return settings.files.find(({ kind, loaded }) => kind === 'logging' && loaded);
}

function replaced(
  winner: SettingsFile,
  before: SettingsFile | undefined,
  { head, dependencies }: SettingsPair,
): Finding {
  const jar = winner.jar ?? '';
  const shadowed = before && head.sameFile(before);
  const dependency = dependencyOf(jar, dependencies);
  const headline = shadowed
    ? say`${fileText(shadowed)} is shadowed by ${fileText(winner)}`
    : say`${fileText(winner)} now configures logging`;
  const wasDeleted = before && !shadowed;
  return identified(
    {
      kind: 'file-not-loaded',
      subject: (shadowed ?? winner).name,
      level: head.isOwn(jar) || wasDeleted ? 'warn' : 'fail',
      title: before ? say`${headline}.` : say`${headline}, in place of Boot's defaults.`,
      headline,
      why: say`Boot takes the first ${winner.name} on the class path, in whichever jar${shadowed && shadowed.name !== winner.name ? say`, and then does not look for ${shadowed.name}` : []}.${dependency ? say` That came with ${describeDependency(dependency)}.` : []}`,
      fix: say`${ownLoggingFix(winner, shadowed)} Or have ${jar} stop shipping that file.`,
      evidence: { jars: [jar] },
    },
    [],
    `${jar} ${winner.name}`,
  );
}

function ownLoggingFix(winner: SettingsFile, shadowed: SettingsFile | undefined): Text {
  if (shadowed && shadowed.name !== winner.name) return say`Set ${`logging.config=classpath:${shadowed.name}`}.`;
  if (shadowed) return say`Copy the file to the service's own resources, which come before every jar.`;
  const defaults = /^logback.*xml$/.test(winner.name) ? say`; ${BOOTS_LOGBACK} gives Boot's defaults` : [];
  return say`Add a ${winner.name} of your own, which hides the jar's${defaults}.`;
}

function dropped(file: SettingsFile, { head, dependencies }: SettingsPair): Finding {
  const needed = file.name.includes('log4j') ? 'log4j-core' : 'logback-classic';
  const lostSystem = !head.measurement.wiring?.jars.some(({ name }) => name === needed);
  const dependency = dependencyOf(needed, dependencies);
  const isDeliberate = !dependency || !lostSystem || dependency.kind === 'removed';
  return identified(
    {
      kind: 'file-not-loaded',
      subject: file.name,
      level: isDeliberate ? 'warn' : 'fail',
      title: say`${fileText(file)} is no longer loaded, so its appenders and levels do not apply.`,
      why: lostSystem
        ? say`${needed}, which reads it, is no longer on the class path.`
        : say`${'logging.config'} does not name it, and Boot did not find it by its name.`,
      fix: lostSystem
        ? say`Put ${needed} back, or rewrite the file for the logging system that took its place and delete it.`
        : say`Set ${`logging.config=classpath:${file.name}`}, or delete the file.`,
      evidence: {},
    },
    [],
    'dropped',
  );
}
