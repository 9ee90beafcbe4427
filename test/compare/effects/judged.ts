import { judge } from '../../../src/gate/judge.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { plain } from '../../../src/model/text.ts';

/** The gate's findings on all but time, with their sentences as strings. `alarms` are those that fail or warn. */
export function judged(base, head, policy = {}) {
  // Both sides get the same boots, so that no timing finding depends on the machine.
  const { findings, notices, notChecked } = judge({
    base: base && { ...base, boots: head.boots },
    head,
    policy: { ...defaultPolicy, ...policy },
  });
  const all = findings.map((finding) => ({
    ...finding,
    title: plain(finding.title),
    why: plain(finding.why ?? []),
    fix: plain(finding.fix ?? []),
    cascade: (finding.cascade ?? []).map(plain).join('\n'),
  }));
  return {
    all,
    alarms: all.filter(({ level }) => level !== 'note'),
    notices: notices.map(plain),
    notChecked: notChecked.map(plain),
  };
}
