import type { Finding } from '../../model/finding.ts';
import { spanKey } from '../../model/span.ts';
import type { Wiring } from '../../model/wiring.ts';
import type { CalibratedBuild } from './calibrate.ts';

const MOST_SPANS = 50;

/** Adds the classes and jars behind each slowdown, so that it can be traced to the files that a change touched. */
export function withTraces(findings: Finding[], head: CalibratedBuild, wiring: Wiring | undefined): Finding[] {
  if (findings.length === 0) return findings;
  const spans = new Map(head.boots.at(-1)?.spans.map((span) => [spanKey(span), span]));
  const beans = new Map(wiring?.beans.map((bean) => [`${bean.context}/${bean.name}`, bean]));
  return findings.map((finding) => {
    const classes = new Set(finding.evidence.classes);
    const jars = new Set(finding.evidence.jars);
    for (const key of finding.evidence.timing?.spans.slice(0, MOST_SPANS) ?? []) {
      const span = spans.get(key);
      if (!span || span.kind === 'phase') continue;
      if (span.kind !== 'bean' && span.kind !== 'product') {
        classes.add(span.scan?.askedBy ?? span.name.replace(/#.*/, ''));
        continue;
      }
      const bean = beans.get(`${span.context}/${span.name}`);
      if (bean) classes.add(bean.class).add(bean.origin.class);
      for (const jar of [bean?.jar, bean?.origin.jar]) if (jar) jars.add(jar);
    }
    return { ...finding, evidence: { ...finding.evidence, classes: [...classes], jars: [...jars] } };
  });
}
