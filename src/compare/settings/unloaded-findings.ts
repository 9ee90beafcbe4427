/** Words the configuration files that no longer count. */
import type { Finding } from '../../model/finding.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import { dependencyOf, describeDependency } from '../dependencies.ts';
import type { SettingsPair } from './pair.ts';
import { fileAbove, fileText, identified, MOST_LISTED } from './phrases.ts';
import { type UnloadedFile, unloadedFiles } from './unloaded.ts';

export function unloadedFileFindings(pair: SettingsPair): Finding[] {
  return unloadedFiles(pair).map((unloaded) => {
    const { file, reason, level, shadow, keys } = unloaded;
    const jars = [shadow?.jar, file.jar].filter((jar) => jar !== undefined);
    const effect = say`${listOf(keys, MOST_LISTED)} ${words(keys.length === 1 ? 'loses its value' : 'lose their values')}`;
    const headline = whatHappened(unloaded);
    return identified(
      {
        kind: 'file-not-loaded',
        subject: file.name,
        level,
        title: say`${headline}, so ${effect}.`,
        headline,
        ...whyAndFix(unloaded, pair),
        ...(keys.length > MOST_LISTED && { cascade: keys.map((key) => say`${key}`) }),
        evidence: { ...(jars.length > 0 && { jars }) },
      },
      keys,
      reason,
      ...jars,
    );
  });
}

function whatHappened({ file, reason, shadow }: UnloadedFile): Text {
  if (shadow)
    return say`${fileText(file)} is shadowed by ${shadow.jar ? say`the one in ${shadow.jar}` : words('your own')}`;
  if (file.loaded) return say`${fileText(file)} has a document that no longer applies`;
  return say`${fileText(file)} is ${words(reason === 'moved' ? 'not' : 'no longer')} loaded`;
}

function whyAndFix({ file, reason, shadow }: UnloadedFile, pair: SettingsPair): { why: Text; fix: Text } {
  const { base, head, dependencies, bootUpgrade } = pair;
  const upgrade = bootUpgrade ? say` That came with ${describeDependency(bootUpgrade)}.` : [];
  const move = say`Move its keys to ${mainFileOf(pair)}`;
  switch (reason) {
    case 'shadowed': {
      const dependency = dependencyOf(shadow?.jar ?? '', dependencies);
      return {
        why: say`Spring loads only the first ${file.name} on the class path.${dependency ? say` That came with ${describeDependency(dependency)}.` : []}`,
        fix: say`Copy those keys to ${fileAbove(file)}.`,
      };
    }
    case 'bootstrap':
      return {
        why: say`Spring Cloud's bootstrap phase, which reads it, no longer runs. From Spring Cloud 2020.0 it is off by default.`,
        fix: say`${move}, or add ${'spring-cloud-starter-bootstrap'}.`,
      };
    case 'profile': {
      const [before = '', after = ''] = [base, head].map(
        ({ measurement }) => measurement.wiring?.profiles.join(', ') || 'default',
      );
      return before === after
        ? { why: say`The active profiles are the same, and the cause is not known.${upgrade}`, fix: say`${move}.` }
        : {
            why: say`The active profiles went from ${before} to ${after}.${upgrade}`,
            fix: say`Activate the missing profile again, with ${'spring.profiles.include'} or ${'spring.profiles.group'} in a document that is for no profile.`,
          };
    }
    case 'moved':
      return {
        why: say`The keys moved there, and Boot does not look for a file of that name.`,
        fix: say`${move}${orImport(file.name, pair)}.`,
      };
    case 'unreferenced':
      return {
        why: say`No ${'spring.config.import'}, ${'spring.config.location'} or active ${'@PropertySource'} leads to it any more.${upgrade}`,
        fix: say`${move}${orImport(file.name, pair)}.`,
      };
  }
}

function mainFileOf({ head }: SettingsPair): string {
  const main = head.settings.files.find(({ name, jar, loaded }) => loaded && !jar && /(^|\/)application\./.test(name));
  return main?.name ?? 'application.properties';
}

/** `spring.config.import` came with Boot 2.4. */
function orImport(name: string, { head }: SettingsPair): Text {
  return head.isBeforeBoot24 ? [] : say`, or load it with ${`spring.config.import=classpath:${name}`}`;
}
