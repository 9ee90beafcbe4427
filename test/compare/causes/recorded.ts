import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { runGate } from '../../../src/gate/gate.ts';
import { measurementSchema } from '../../../src/model/measurement.ts';
import { defaultPolicy } from '../../../src/model/policy.ts';
import { renderMarkdown } from '../../../src/report/markdown.ts';
import { readable } from '../wiring/services.ts';

export const fixture = (name) => new URL(`../../fixtures/causes/${name}.json.br`, import.meta.url);

/** Gives fresh copies of a fixture's measurements, after `edit` has changed them. */
export function recordings(name) {
  const all = JSON.parse(brotliDecompressSync(readFileSync(fixture(name))).toString());
  return (key, edit = () => {}) => {
    const measurement = measurementSchema.parse(all[key]);
    edit(measurement);
    return measurement;
  };
}

/** The findings, and the lines that a reviewer sees before unfolding anything, less their backticks. */
export async function reviewed(base, head, policy = {}) {
  const sides = { base: { measurement: base }, head: { measurement: head } };
  const { result } = await runGate({ ...sides, policy: { ...defaultPolicy, ...policy } });
  const comment = renderMarkdown(result, { audience: 'comment' }).replaceAll('`', '');
  const lines = comment.slice(0, comment.indexOf('<sub>')).split('\n');
  let depth = 0;
  const unfolded = lines.filter((line) => {
    const wasInside = depth > 0;
    depth += line.split('<details').length - line.split('</details>').length;
    return line && !wasInside && depth === 0;
  });
  return { result, comment, unfolded, ...readable(result.findings) };
}
