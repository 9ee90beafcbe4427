/** Findings about what surrounds the beans: Boot's version, the jars, the profiles and the contexts. */
import type { Finding } from '../../../model/finding.ts';
import { counted, say, type Text, words } from '../../../model/text.ts';
import { type DependencyChange, describeDependency } from '../../dependencies.ts';
import type { BeanChange } from '../bean-change.ts';
import type { Builds } from '../builds.ts';
import { idOf } from '../ids.ts';
import { jarChanges } from '../jars.ts';
import { cascadeOf, tallyOf } from './lists.ts';

const MOST_EDITS = 4;

export function upgradeFindings({ base, head }: Builds, folded: BeanChange[]): Finding[] {
  const [before, after] = [base.bootVersion, head.bootVersion];
  if (before === after) return [];
  return [
    {
      id: idOf('upgrade', 'spring-boot', [`${before} > ${after}`]),
      kind: 'upgrade',
      subject: 'spring-boot',
      level: 'note',
      title: say`Spring Boot went from ${before} to ${after}.${folded.length > 0 ? say` In the same change, ${tallyOf(folded)}.` : []}`,
      ...(folded.length > 0 && { cascade: cascadeOf(folded) }),
      evidence: { before, after, jars: ['spring-boot'] },
    },
  ];
}

export function jarFindings({ base, head, dependencies }: Builds, folded: BeanChange[]): Finding[] {
  const { added, removed, changed } = jarChanges(base, head);
  const versioned = changed.map(({ name }) => name);
  const jars = [...added, ...removed, ...versioned];
  if (jars[0] === undefined) return [];
  const lines = [
    ...added.map((name) => say`Added ${name}.`),
    ...removed.map((name) => say`Removed ${name}.`),
    ...changed.map(({ name, from, to }) => say`Changed ${name} from ${from} to ${to}.`),
  ];
  const subject = jars.length === 1 ? jars[0] : 'jars';
  return [
    {
      id: idOf(
        'jar',
        subject,
        lines.map((line) => JSON.stringify(line)),
      ),
      kind: 'jar',
      subject,
      level: 'note',
      title: say`${counted(jars.length, 'jar')} changed: ${editsIn(dependencies)}.`,
      cascade: [...lines, ...cascadeOf(folded)],
      evidence: { jars },
    },
  ];
}

function editsIn(dependencies: DependencyChange[]): Text {
  const shown = dependencies.slice(0, MOST_EDITS).map(describeDependency);
  const rest = dependencies.length - shown.length;
  const edits = rest > 0 ? [...shown, counted(rest, 'more edit')] : shown;
  return edits.flatMap((edit, index) => (index > 0 ? say`; ${edit}` : edit));
}

export function profileFindings({ base, head }: Builds): Finding[] {
  const [before = '', after = ''] = [base, head].map(({ profiles }) => profiles.join(', ') || 'default');
  if (before === after) return [];
  return [
    {
      id: idOf('profiles', 'profiles', [`${before} > ${after}`]),
      kind: 'profiles',
      subject: 'profiles',
      level: 'note',
      prominent: true,
      title: say`The active profiles changed from ${before} to ${after}.`,
      evidence: { before, after },
    },
  ];
}

/** Child contexts that start on first use, such as Feign's, come and go by chance and are left out. */
export function contextFindings({ base, head }: Builds, comparesSettings: boolean): Finding[] {
  const before = new Set(base.beans.map(({ context }) => context));
  const after = new Set(head.beans.map(({ context }) => context));
  return ['bootstrap', 'management', 'parent']
    .filter((context) => before.has(context) !== after.has(context))
    .map((context) => {
      const came = after.has(context);
      const kind = came ? 'bean-added' : 'bean-removed';
      // Where the settings are compared, they tell whether anything was lost with it.
      const losesSettings = !came && context === 'bootstrap' && !comparesSettings;
      return {
        id: idOf(kind, context, [`context ${context}`]),
        kind,
        subject: context,
        level: losesSettings ? 'warn' : 'note',
        title: came ? say`The service now starts a ${context} context.` : say`The ${context} context no longer starts.`,
        ...(losesSettings && {
          why: say`Spring Cloud's bootstrap is switched off, so ${'bootstrap.yml'} is not read.`,
          fix: say`Add ${'spring-cloud-starter-bootstrap'}, or move those settings to ${'spring.config.import'}.`,
        }),
        evidence: {},
      };
    });
}

export function aotFindings({ base, head }: Builds): Finding[] {
  if (base.aot === head.aot) return [];
  const title = say`Only ${words(head.aot ? 'this build' : 'the baseline')} runs with Spring AOT, so the beans were not compared.`;
  const id = idOf('upgrade', 'spring-aot', [`${head.aot}`]);
  return [{ id, kind: 'upgrade', subject: 'spring-aot', level: 'note', prominent: true, title, evidence: {} }];
}
