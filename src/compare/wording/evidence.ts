/** The classes and jars that a pull request must have touched to be to blame, and the line to annotate. */
import type { Finding } from '../../model/finding.ts';
import type { Frame } from '../../model/measurement.ts';
import { isOwnBean } from '../../model/ownership.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Changes } from '../bean-groups.ts';
import type { BeanChange } from '../blame/beans.ts';
import type { Blame } from '../blame/blame.ts';
import { BOOT, type Cause } from '../blame/cause.ts';
import type { Comparison } from '../comparison.ts';
import { type DependencyChange, dependencyOf } from '../edits/dependencies.ts';
import type { Edits } from '../edits/index.ts';
import { dependencyEvidence } from './dependencies.ts';

type Evidence = Finding['evidence'];

const MOST_TRACES = 100;
/** The causes whose `name` is a class or a method. */
const NAMES_CODE: Cause['kind'][] = ['code', 'unscanned', 'lazy', 'unused', 'no-component', 'file'];

export function evidenceOf(blames: Blame[], setting: Finding | undefined, comparison: Comparison): Evidence {
  const groups = new Set(blames.flatMap(({ bean }) => (bean && comparison.groupOf(bean)) || []));
  const direct = blames.map(({ at, dependency, edit }) => ({
    classes: at && isOwnBean(at) ? [at.origin.class] : [edit && classOf(edit)].flatMap((name) => name ?? []),
    jars: dependency ? [dependency.kind === 'boot' ? 'spring-boot' : dependency.name] : [],
    frame: frameAt(at, comparison),
  }));
  const all = setting
    ? [setting.evidence]
    : [...[...groups].map(({ changes }) => beanEvidence(changes, comparison)), ...direct];
  const union = (part: 'classes' | 'jars'): string[] => [...new Set(all.flatMap((each) => each[part] ?? []))];
  return { classes: union('classes'), jars: union('jars'), frame: all[0]?.frame };
}

export function beanEvidence(group: Changes, comparison: Comparison): Evidence {
  const classes = new Set<string>();
  const jars = new Set<string>();
  for (const { cause, also = cause, bean, successor = bean, level } of group.slice(0, MOST_TRACES)) {
    for (const each of [cause, also]) {
      const className = classOf(each);
      if (className) classes.add(className);
      if (each.kind === 'jar' || each.kind === 'upgrade') jars.add(each.name === BOOT ? 'spring-boot' : each.name);
      if (each.kind === 'unlisted') jars.add('spring-boot');
    }
    if (level !== group[0].level) continue;
    for (const { origin } of [bean, successor]) {
      if (origin.owner !== 'auto-configuration') classes.add(origin.class);
      if (origin.jar && !origin.jar.startsWith('spring-')) jars.add(origin.jar);
    }
  }
  const dependency = dependencyEvidence(changeBehind(group[0].cause, comparison.edits), comparison.edits);
  return { classes: [...classes], jars: [...jars], frame: frameOf(group[0], comparison), dependency };
}

/** The edit of the build that a change follows from. */
export function dependencyBehind(blame: Blame, { edits }: Comparison): Evidence['dependency'] {
  if (blame.how === 'one-of') return undefined;
  return dependencyEvidence(blame.dependency ?? changeBehind(blame.bean?.cause, edits), edits);
}

function changeBehind(cause: Cause | undefined, { dependencies }: Edits): DependencyChange | undefined {
  if (cause?.name === BOOT || cause?.kind === 'unlisted') return dependencies.find(({ kind }) => kind === 'boot');
  return cause?.kind === 'jar' || cause?.kind === 'upgrade' ? dependencyOf(cause.name, dependencies) : undefined;
}

function classOf({ kind, name, owner }: Cause): string | undefined {
  if (kind === 'file' && /\/|\.[a-z\d]+$/.test(name)) return undefined;
  return NAMES_CODE.includes(kind) ? name.split('#')[0] : owner?.split('#')[0];
}

/** The code that was added, else the class that carries the scan or annotation. */
function frameOf({ cause, bean, successor = bean }: BeanChange, comparison: Comparison): Frame | undefined {
  const [className, method = ''] = (cause.kind === 'code' ? cause.name : (classOf(cause) ?? '')).split('#');
  return className ? comparison.dialect.frameIn(className, method) : frameAt(successor, comparison);
}

function frameAt(bean: Bean | undefined, { dialect }: Comparison): Frame | undefined {
  return bean && isOwnBean(bean) ? dialect.frameIn(bean.origin.class, bean.origin.method ?? '') : undefined;
}
