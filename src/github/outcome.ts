import { z } from 'zod';
import { defaultLimits, type TimingLimits } from '../model/limits.ts';
import { type Result, resultSchema } from '../model/result.ts';
import { say, textSchema } from '../model/text.ts';
import { markdownLink, markdownText } from '../report/escape.ts';
import { type MarkdownOptions, renderMarkdown } from '../report/markdown.ts';
import { renderMerged } from '../report/merged.ts';
import { ledgerSchema } from './pull/ledger.ts';
import { type GatedService, limitsOfSum } from './service.ts';

const EXCHANGE_FORMAT = 1;

/** One service's result, with what is needed to finish it once the pull request's label and files are known. */
export const partSchema = z.object({
  format: z.literal(EXCHANGE_FORMAT),
  result: resultSchema,
  policyPaths: z.array(z.string()),
  limits: z.record(z.enum(Object.keys(defaultLimits) as (keyof TimingLimits)[]), z.number()).optional(),
  /** On the default branch: the ids under `accept` in its policy, and those that it has no use for. */
  acceptances: z.object({ all: z.array(z.string()), unused: z.array(z.string()) }).optional(),
});
export type Part = z.infer<typeof partSchema>;

export function partOf(result: Result, service: GatedService): Part {
  return { format: EXCHANGE_FORMAT, result, policyPaths: service.policyPaths, limits: limitsOfSum(service) };
}

/** All that one comment says. */
export const checkOutcomeSchema = z.object({
  format: z.literal(EXCHANGE_FORMAT),
  merged: z.boolean(),
  results: z.array(resultSchema),
  /** Services that could not be checked. */
  missing: z.array(z.string()),
  notSelected: z.array(z.string()),
  /** What holds for all of the services together. */
  notices: z.array(textSchema).optional(),
  pull: z.number().int().optional(),
  ledger: ledgerSchema,
});
export type CheckOutcome = z.infer<typeof checkOutcomeSchema>;

export function outcomeOf(fields: Partial<CheckOutcome>): CheckOutcome {
  return { format: EXCHANGE_FORMAT, merged: false, results: [], missing: [], notSelected: [], ledger: [], ...fields };
}

export function passes({ results, missing }: CheckOutcome): boolean {
  return missing.length === 0 && results.every(({ verdict }) => verdict === 'pass');
}

/** The runner masks secrets in the log and the summary only. */
export function withoutOutput(result: Result): Result {
  return { ...result, failure: result.failure && { ...result.failure, sensitive: undefined } };
}

export function renderOutcome(outcome: CheckOutcome, options: MarkdownOptions): string {
  const [result] = outcome.results;
  if (outcome.merged) return renderMerged(outcome, options);
  if (result) return renderMarkdown(result, options);
  const heading = markdownText(say`Could not check ${outcome.missing[0] ?? 'the service'}`);
  return `### ❌ ${heading}\n\nThe log of ${markdownLink('the run', options.reportUrl ?? '')} has the cause.\n`;
}
