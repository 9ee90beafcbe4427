import { basename } from 'node:path';
import type { Finding } from '../../src/model/finding.ts';
import { uniformKey } from '../../src/model/settings.ts';
import { plain } from '../../src/model/text.ts';
import { idOf, type Mutant } from './mutants.ts';
import type { Truth } from './real-boot.ts';

const OUTCOMES = {
  caught: 'stop the boot, and fail by their key or file',
  unnamed: 'stop the boot, and fail without naming it',
  missed: 'stop the boot, and do not fail',
  'false alarm': 'start, and are told that they will not',
  'other failure': 'start, and fail for another reason',
  passed: 'start, and do not fail',
};

export interface Row {
  outcome: keyof typeof OUTCOMES;
  text: string;
}

function sentencesOf({ title, why = [], fix = [] }: Finding): string {
  return [title, why, fix].map(plain).join(' ');
}

function outcomeOf({ kind, key, path }: Mutant, { starts }: Truth, failures: Finding[]): Row['outcome'] {
  if (starts) {
    if (failures.some((each) => each.kind === 'boot-failed' || /will not start/.test(sentencesOf(each)))) {
      return 'false alarm';
    }
    return failures.length > 0 ? 'other failure' : 'passed';
  }
  if (failures.length === 0) return 'missed';
  // A wrong indentation can leave a file that does not parse, in which there is no key to name.
  const names = [key ?? [], kind === 'indent' || kind === 'rename' ? basename(path) : []].flat().map(uniformKey);
  const said = uniformKey(failures.map(sentencesOf).join(' '));
  return names.some((name) => said.includes(name)) ? 'caught' : 'unnamed';
}

/** `judged` is the error's text when the check ended with one. */
export function rowOf(mutant: Mutant, truth: Truth, judged: Finding[] | string): Row {
  const findings = typeof judged === 'string' ? [] : judged;
  const failures = findings.filter(({ level }) => level === 'fail');
  const outcome = outcomeOf(mutant, truth, failures);
  const lines = [
    `${outcome}: ${idOf(mutant)}`,
    ...(truth.starts ? [] : [`real: ${truth.cause}`]),
    ...(typeof judged === 'string' ? [judged] : judged.map((each) => `${each.level}: ${sentencesOf(each)}`)),
  ];
  return { outcome, text: lines.join('\n    ') };
}

export function summaryOf(rows: Row[]): string {
  return Object.entries(OUTCOMES)
    .map(([outcome, meaning]) => `${rows.filter((row) => row.outcome === outcome).length} ${meaning}`)
    .join('\n');
}
