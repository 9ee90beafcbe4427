/** Words the injection points that will stop the deploy: one finding for each bean that is missing or ambiguous. */
import type { Unsatisfied } from '../../model/dry.ts';
import type { Finding } from '../../model/finding.ts';
import { simpleSourceName } from '../../model/java-names.ts';
import { groupBy } from '../../model/stats.ts';
import { listOf, say, type Text } from '../../model/text.ts';
import { sourceOf, type Wiring } from '../../model/wiring.ts';
import { idOf } from '../wiring/ids.ts';
import type { BrokenPoint } from './injection.ts';

/** `others` are the comparison's findings. The one on the loss of a missing bean is folded in, since it is the cause. */
export function withInjectionFindings(others: Finding[], broken: BrokenPoint[], head: Wiring): Finding[] {
  const groups = groupBy(broken, ({ point }) => JSON.stringify([point.type, point.named, point.candidates]));
  const folded = new Set<Finding>();
  const findings = [...groups.values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const loss = others.find((other) => isLossBehind(first, other));
    if (loss) folded.add(loss);
    const finding = findingOf(first, rest, head);
    return loss ? withLoss(finding, loss, first.point) : finding;
  });
  return [...findings, ...others.filter((other) => !folded.has(other))];
}

function isLossBehind({ point, former }: BrokenPoint, { kind, subject }: Finding): boolean {
  return kind === 'bean-lost' && point.candidates.length === 0 && former.some(({ name }) => name === subject);
}

/** The comparison traces a loss to its jar or scan path. Only for a `@Profile` does the dry boot know better. */
function withLoss(finding: Finding, loss: Finding, { skipped }: Unsatisfied): Finding {
  const isByProfile = skipped.some(({ profiles }) => profiles.length > 0);
  return {
    ...finding,
    ...(!isByProfile && loss.why && { why: say`${loss.subject} is gone. ${loss.why}`, fix: loss.fix ?? finding.fix }),
    cascade: [...(finding.cascade ?? []), loss.title, ...(loss.cascade ?? [])],
    explainedBy: [{ id: loss.id, kind: loss.kind, subject: loss.subject }],
  };
}

function findingOf(first: BrokenPoint, rest: BrokenPoint[], head: Wiring): Finding {
  const { point, former } = first;
  const points = [point, ...rest.map((other) => other.point)];
  const users = [...new Set(points.map(({ bean }) => bean))];
  const kind = point.candidates.length > 0 ? 'injection-ambiguous' : 'injection-missing';
  const needs = say`${listOf(users)} ${[users.length > 1 ? 'need' : 'needs']} ${wanted(point)}`;
  const fit = point.candidates.length;
  return {
    id: idOf(kind, point.bean, [point.type ?? '', point.named ?? '', ...point.candidates, ...users]),
    kind,
    subject: point.bean,
    level: 'fail',
    title:
      fit > 0
        ? say`The service will not start: ${needs}, and ${fit} fit: ${listOf(point.candidates)}.`
        : say`The service will not start: ${needs}, and ${[point.rejected.length > 0 ? 'none fits' : 'there is none']}.`,
    headline: say`it will not start: ${needs}${fit > 0 ? say`, and ${fit} fit` : []}`,
    ...(fit > 0 ? explainAmbiguous(first, head) : explainMissing(first, head)),
    cascade: points.map((each) => say`${each.bean} asks for it ${placeOf(each)}.`),
    evidence: {
      ...(former.length > 0 && { before: former.map(({ name }) => name).join(', ') }),
      after: point.candidates.join(', ') || 'no bean',
      classes: [...new Set(points.map((each) => each.class))],
    },
  };
}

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

function explainMissing({ point, former }: BrokenPoint, head: Wiring): Pick<Finding, 'why' | 'fix'> {
  const optional = point.via === 'depends-on' ? say`remove the ${'@DependsOn'}` : say`make the injection optional`;
  const skipped = point.skipped.find(({ profiles }) => profiles.length > 0) ?? point.skipped[0];
  if (skipped?.profiles.length) {
    const profile = `@Profile(${skipped.profiles.length > 1 ? `{"${skipped.profiles.join('", "')}"}` : `"${skipped.profiles[0]}"`})`;
    return {
      why: say`${skipped.source} would supply it, but has ${profile}.`,
      fix: say`Define such a bean for this profile too, or give ${point.bean} the same ${profile}.`,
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

function explainAmbiguous({ point, former }: BrokenPoint, head: Wiring): Pick<Finding, 'why' | 'fix'> {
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
