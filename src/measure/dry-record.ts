/** Reads the agent's `dry` record. */
import { z } from 'zod';
import { type ConfigProblem, configProblemSchema, type Dry, drySchema } from '../model/dry.ts';
import { closestKey } from '../model/settings.ts';

const problemSchema = configProblemSchema.extend({ validKeys: z.array(z.string()) });
const recordSchema = drySchema
  .pick({ refused: true, unsatisfied: true })
  .extend({ configuration: z.array(problemSchema) });

export type DryFacts = Pick<Dry, 'refused' | 'unsatisfied' | 'configuration'>;

export function dryFactsOf(record: unknown): DryFacts {
  const { configuration, ...facts } = recordSchema.parse(record);
  const distinct = new Map(configuration.map(withNearest).map((problem) => [JSON.stringify(problem), problem]));
  return { ...facts, configuration: [...distinct.values()] };
}

/** A key is misspelt, or indented wrongly. Where a parent is misspelt, the binder never asks for what lies below. */
function withNearest({ validKeys, ...problem }: z.infer<typeof problemSchema>): ConfigProblem {
  const parts = problem.name.split('.');
  const respelt = validKeys.map((key) => [key, ...parts.slice(key.split('.').length)].join('.'));
  const others = respelt.filter((key) => key !== problem.name);
  const last = parts.at(-1) ?? '';
  const nearest =
    closestKey(problem.name, others, Math.max(2, last.length / 3)) ?? validKeys.find((key) => key.endsWith(`.${last}`));
  return nearest ? { ...problem, nearest } : problem;
}
