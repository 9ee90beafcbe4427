/** Words the injection points that will stop the deploy. */
import type { Dialect } from '../../dialect/index.ts';
import { annotationOf } from '../../dialect/syntax.ts';
import type { Unsatisfied } from '../../model/dry.ts';
import { simpleSourceName } from '../../model/java-names.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import { sourceOf, type Wiring } from '../../model/wiring.ts';
import type { BrokenPoints } from '../dry/injection.ts';
import { beanFinding } from './beans.ts';
import { oneOrMany, type Reason, type Wording } from './phrases.ts';

export const injectionWords: Wording<BrokenPoints['kind']> = ({ lead, blame }, comparison) => {
  const { point, points, users, former } = lead;
  const { hasBaseline, edits, head } = comparison;
  const needs = say`${listOf(users)} ${oneOrMany(users, 'needs', 'need')} ${wanted(point)}`;
  const fit = point.candidates.length;
  const found =
    fit > 0
      ? say`${fit} fit: ${listOf(point.candidates)}`
      : [point.rejected.length > 0 ? 'none fits' : 'there is none'];
  // The comparison traces a lost bean to its jar or scan path. Only for a `@Profile` does the dry boot know better.
  const group =
    blame.bean && point.skipped.every(({ profiles }) => profiles.length === 0) && comparison.groupOf(blame.bean);
  const loss = group && beanFinding(group, comparison);
  return {
    title: say`The service ${[hasBaseline ? 'will' : 'may']} not start: ${needs}, and ${found}.`,
    ...(hasBaseline
      ? { headline: say`it will not start: ${needs}${fit > 0 ? say`, and ${fit} fit` : []}` }
      : { prominent: true }),
    ...(fit > 0 ? explainAmbiguous : explainMissing)(lead, head.wiring ?? edits.head, comparison.dialect),
    ...(loss && { why: say`${loss.subject} is gone. ${loss.why ?? []}`, fix: loss.fix }),
    cascade: points.map((each) => say`${each.bean} asks for it ${placeOf(each)}.`),
    evidence: {
      before: former.map(({ name }) => name).join(', ') || undefined,
      after: point.candidates.join(', ') || 'no bean',
      classes: [...new Set(points.map((each) => each.class))],
      ...(loss && { dependency: loss.evidence.dependency }),
    },
  };
};

function wanted({ type, named, candidates }: Unsatisfied): Text {
  if (type === undefined) return say`the bean ${named ?? ''}`;
  const bean = say`${[candidates.length > 0 ? 'one' : 'a']} bean of type ${simpleSourceName(type)}`;
  return named ? say`${bean} named ${named}` : bean;
}

function placeOf({ via, member = '', class: owner }: Unsatisfied): Text {
  const name = simpleSourceName(owner);
  if (via === 'constructor') return say`in the constructor of ${name}`;
  if (via === 'depends-on') return say`in ${'@DependsOn'}`;
  return via === 'field' ? say`in the field ${`${name}.${member}`}` : say`in ${`${name}.${member}()`}`;
}

function explainMissing({ point, former }: BrokenPoints, head: Wiring, dialect: Dialect): Reason {
  const optional = point.via === 'depends-on' ? say`remove the ${'@DependsOn'}` : say`make the injection optional`;
  const skipped = point.skipped.find(({ profiles }) => profiles.length > 0) ?? point.skipped[0];
  if (skipped?.profiles.length) {
    const profileIn = (source: string): string => {
      const syntax = dialect.syntaxOf(source.replace(/#.*/, ''));
      return annotationOf('Profile', skipped.profiles.map(syntax.string), syntax);
    };
    return {
      why: say`${skipped.source} would supply it, but has ${profileIn(skipped.source)}.`,
      fix: say`Define such a bean for this profile too, or give ${point.bean} the same ${profileIn(point.class)}.`,
    };
  }
  if (skipped) {
    const keys = head.conditions
      .filter(({ source }) => source === skipped.source || skipped.source.startsWith(`${source}#`))
      .flatMap(({ outcomes }) => outcomes.flatMap(({ matched, properties = [] }) => (matched ? [] : properties)));
    return {
      why: say`${skipped.source} would supply it, but its condition${keys.length > 0 ? say` on ${listOf(keys)}` : []} does not match.`,
      fix: say`Meet that condition in this profile, or ${optional}. If the deployment's environment meets it, give the dry boot the same variable.`,
    };
  }
  const gone = former.find(({ name }) => !head.beans.some((bean) => bean.name === name));
  if (gone) {
    return {
      why: say`${gone.name}, from ${sourceOf(gone.origin)}, is gone.`,
      fix: say`Restore that bean, or ${optional}.`,
    };
  }
  const ruledOut = say`Its qualifier or its type arguments rule out ${listOf(point.rejected)}.`;
  return { why: point.rejected.length > 0 ? ruledOut : undefined, fix: say`Define such a bean, or ${optional}.` };
}

function explainAmbiguous({ point, former }: BrokenPoints, head: Wiring): Reason {
  const candidates = head.beans.filter(({ name }) => point.candidates.includes(name));
  const primaries = candidates.filter(({ primary }) => primary).map(({ name }) => name);
  if (primaries.length > 1) {
    return {
      why: say`${listOf(primaries)} are each ${'@Primary'}.`,
      fix: say`Leave ${'@Primary'} on one of them.`,
    };
  }
  const added = candidates.find(({ name }) => former.length > 0 && !former.some((bean) => bean.name === name));
  return {
    why: added && say`${added.name}, from ${sourceOf(added.origin)}, is new.`,
    fix: say`Mark one of them ${'@Primary'}, or name one with ${'@Qualifier'} ${placeOf(point)}.`,
  };
}
