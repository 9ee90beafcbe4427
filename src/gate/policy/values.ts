import { z } from 'zod';
import type { Amount } from '../../model/policy.ts';
import { parseAmount, respell } from './amounts.ts';

const DURATION = 'a duration with its unit, such as 500ms, 1.5s or 2m';

export function amountOf(typed: string, context: z.RefinementCtx, expected: string): Amount {
  const amount = parseAmount(typed);
  if (amount) return amount;
  const guess = respell(typed);
  const hint = guess ? `. Did you mean "${guess}"?` : '';
  context.addIssue({ code: 'custom', message: `must be ${expected}, not "${typed}"${hint}` });
  return z.NEVER;
}

export const amount = z
  .string()
  .transform((typed, context) => amountOf(typed, context, `${DURATION}, or a share such as 5%`));

export const duration = z.string().transform((typed, context) => {
  const read = amountOf(typed, context, DURATION);
  if ('percent' in read) context.addIssue({ code: 'custom', message: `must be ${DURATION}, not a share` });
  return 'ms' in read ? read.ms : z.NEVER;
});
