/** The large sample, and the same with its printed advice followed, one fix after another. */
import { readFileSync } from 'node:fs';
import type { Advice } from '../../src/model/advice.ts';
import { adviceOn, editsOf, withoutScans } from '../../test/advise/follow.ts';
import { buildSample, type SampleOptions } from '../../test/support/sample.ts';

export interface Variant {
  label: string;
  jar: string;
  /** The advice that this variant follows beyond the variant `after`. */
  fix?: { id: string; after: Variant };
}

const PROBE = { 'shop/HeapProbe.java': readFileSync(new URL('HeapProbe.java', import.meta.url), 'utf8') };

function build(...changes: SampleOptions['files'][]): Promise<string> {
  return buildSample({ large: true, files: Object.assign({}, PROBE, ...changes) });
}

export async function unchanged(): Promise<Variant> {
  return { label: 'unchanged', jar: await build() };
}

/** The copy goes first, as its saving ranks it; its spread would otherwise hide the smaller savings. */
export async function fixed(base: Variant, advice: Advice[]): Promise<Variant[]> {
  const bean = adviceOn(advice, 'defer-bean:priceCache');
  const moved = async (form: string): Promise<Variant> => ({
    label: `\`priceCache\`, ${form} form`,
    jar: await build(editsOf(bean, form)),
    fix: { id: bean.id, after: base },
  });
  const lazy = await moved('lazy');
  let last = await moved('async');
  const variants = [lazy, last];

  const scans = advice.filter((each) => each.kind === 'replace-scan');
  for (const [index, scan] of scans.entries()) {
    const jar = await build(editsOf(bean, 'async'), withoutScans(scans.slice(0, index + 1), 'import').files);
    last = { label: `then scan \`${scan.subject}\`, import form`, jar, fix: { id: scan.id, after: last } };
    variants.push(last);
  }
  return variants;
}
