/** Words the configuration and logging files that no longer count, and names a file or a place in one. */
import type { Dialect } from '../../dialect/index.ts';
import type { SettingPlace, SettingsFile } from '../../model/settings.ts';
import { say, type Text, words } from '../../model/text.ts';
import type { Blame } from '../blame/blame.ts';
import type { Comparison } from '../comparison.ts';
import { declaredFor, hasJar } from '../edits/index.ts';
import type { BuildSettings } from '../settings/build.ts';
import type { LoggingChange } from '../settings/logging.ts';
import type { UnloadedFile } from '../settings/unloaded.ts';
import { cameWith, entryBack, entryToAdd, jarEvent } from './dependencies.ts';
import { listed, oneOrMany, type Reason, SHOWN_NAMES, type Wording, type Words } from './phrases.ts';

const STRONGEST_FILE = 'config/application.properties';
const LOGGING_STARTER = { group: 'org.springframework.boot', name: 'spring-boot-starter-logging' };
const BOOTS_LOGBACK =
  '<configuration><include resource="org/springframework/boot/logging/logback/base.xml"/></configuration>';

/** "`application.yml`", "`application.properties` in `acme-client`" */
export function fileText({ name, jar }: SettingsFile): Text {
  return jar ? say`${name} in ${jar}` : say`${name}`;
}

/** "`application.yml` (line 14)" */
export function placeText(build: BuildSettings, place: SettingPlace): Text {
  return say`${fileText(build.fileAt(place))}${place.line ? words(` (line ${place.line})`) : []}`;
}

/** A file of the service's own whose keys win over this one's. Only a file of the same name outranks a profile's. */
export function fileAbove({ name }: SettingsFile): Text {
  return name === STRONGEST_FILE || /(^|\/)(application-|bootstrap)/.test(name)
    ? say`your own ${name}, which hides every jar's file of that name`
    : say`your own ${STRONGEST_FILE}, which ranks above ${name}`;
}

export const unloadedFileWords: Wording<'file-not-loaded'> = ({ lead, blame }, comparison) => {
  if (!('keys' in lead)) return loggingWords(lead, blame, comparison);
  const { file, shadow, keys } = lead;
  const jars = [shadow?.jar, file.jar].filter((jar) => jar !== undefined);
  const headline = whatHappened(lead);
  return {
    title: say`${headline}, so ${listed(keys)} ${oneOrMany(keys, 'loses its value', 'lose their values')}.`,
    headline,
    ...reasonFor(lead, blame, comparison),
    cascade: keys.length > SHOWN_NAMES ? keys.map((key) => say`${key}`) : undefined,
    evidence: { jars: jars.length > 0 ? jars : undefined },
  };
};

function whatHappened({ file, reason, shadow }: UnloadedFile): Text {
  if (shadow)
    return say`${fileText(file)} is shadowed by ${shadow.jar ? say`the one in ${shadow.jar}` : words('your own')}`;
  if (file.loaded) return say`${fileText(file)} has a document that no longer applies`;
  return say`${fileText(file)} is ${words(reason === 'moved' ? 'not' : 'no longer')} loaded`;
}

function reasonFor({ file, reason }: UnloadedFile, { dependency }: Blame, comparison: Comparison): Reason {
  const {
    settings: { head },
    edits,
    dialect,
  } = comparison;
  const upgrade = cameWith(edits.bootUpgrade);
  const main = head.settings.files.find(({ name, jar, loaded }) => loaded && !jar && /(^|\/)application\./.test(name));
  const move = say`Move its keys to ${main?.name ?? 'application.properties'}`;
  // `spring.config.import` came with Boot 2.4.
  const fix = say`${move}${head.isBeforeBoot24 ? [] : say`, or load it with ${dialect.setting('spring.config.import', `classpath:${file.name}`)}`}.`;
  switch (reason) {
    case 'shadowed':
      return {
        why: say`Spring loads only the first ${file.name} on the class path.${cameWith(dependency)}`,
        fix: say`Copy those keys to ${fileAbove(file)}.`,
      };
    case 'bootstrap':
      return {
        why: say`Spring Cloud's bootstrap phase, which reads it, no longer runs. From Spring Cloud 2020.0 it is off by default.`,
        fix: say`${move}, or add ${entryToAdd('spring-cloud-starter-bootstrap', comparison)}.`,
      };
    case 'profile':
      if (!edits.profiles)
        return {
          why: say`The active profiles are the same, and the cause is not known.${upgrade}`,
          fix: say`${move}.`,
        };
      return {
        why: say`The active profiles went from ${edits.profiles[0]} to ${edits.profiles[1]}.${upgrade}`,
        fix: say`Activate the missing profile again, with ${'spring.profiles.include'} or ${'spring.profiles.group'} in a document that is for no profile.`,
      };
    case 'moved':
      return { why: say`The keys moved there, and Boot does not look for a file of that name.`, fix };
    case 'unreferenced':
      return {
        why: say`No ${'spring.config.import'}, ${'spring.config.location'} or active ${'@PropertySource'} leads to it any more.${upgrade}`,
        fix,
      };
  }
}

function loggingWords(change: LoggingChange, { dependency }: Blame, comparison: Comparison): Words {
  const { edits, dialect } = comparison;
  const { subject, before, passedOver, winner, rival, reader = '' } = change;
  if (!winner) {
    const title = say`${passedOver ? fileText(passedOver) : []} is no longer loaded, so its appenders and levels do not apply.`;
    if (rival) {
      const why = say`${jarEvent(rival, true, edits)}, and Boot prefers Logback to Log4j 2.`;
      return { title, why, fix: exclusionFix(rival, comparison), evidence: { jars: [rival] } };
    }
    if (hasJar(edits.head, reader)) {
      const why = say`${'logging.config'} does not name it, and Boot did not find it by its name.`;
      return {
        title,
        why,
        fix: say`Set ${dialect.setting('logging.config', `classpath:${subject}`)}, or delete the file.`,
      };
    }
    const fix = say`Put ${entryBack(declaredFor(reader, false, edits) ?? reader, comparison)}, or rewrite the file for the logging system that took its place and delete it.`;
    return { title, why: say`${reader}, which reads it, is no longer on the class path.`, fix };
  }
  const { name, jar = '' } = winner;
  const headline = passedOver
    ? say`${fileText(passedOver)} is shadowed by ${fileText(winner)}`
    : say`${fileText(winner)} now configures logging`;
  return {
    title: before ? say`${headline}.` : say`${headline}, in place of Boot's defaults.`,
    headline,
    why: say`Boot takes the first ${name} on the class path, in whichever jar${subject === name ? [] : say`, and then does not look for ${subject}`}.${cameWith(dependency)}`,
    fix: say`${ownLoggingFix(winner, passedOver, dialect)} Or have ${jar} stop shipping that file.`,
    evidence: { jars: [jar] },
  };
}

function exclusionFix(rival: string, { edits, dialect: { buildTool, buildFile = '' } }: Comparison): Text {
  const declared = declaredFor(rival, true, edits);
  const source = declared ? say`${declared}` : say`the dependency that brings ${rival}`;
  const exclusion = buildTool?.exclusion(LOGGING_STARTER);
  const how = !exclusion
    ? say`Exclude ${LOGGING_STARTER.name} from ${source}`
    : say`Add ${exclusion} to ${buildTool?.name === 'Maven' ? source : buildFile}`;
  if (declared?.startsWith('spring-boot-starter')) return say`${how}.`;
  return say`${how}, or ${words(exclusion ? 'exclude ' : '')}${rival} if it does not come through that starter.`;
}

function ownLoggingFix(winner: SettingsFile, shadowed: SettingsFile | undefined, dialect: Dialect): Text {
  if (shadowed && shadowed.name !== winner.name)
    return say`Set ${dialect.setting('logging.config', `classpath:${shadowed.name}`)}.`;
  if (shadowed) return say`Copy the file to the service's own resources, which come before every jar.`;
  const defaults = /^logback.*xml$/.test(winner.name) ? say`; ${BOOTS_LOGBACK} gives Boot's defaults` : [];
  return say`Add a ${winner.name} of your own, which hides the jar's${defaults}.`;
}
