import type { Result } from '../model/result.ts';
import { safeJson } from './escape.ts';

/** JSON gets stored and passed on, so the service's own failure text stays out. */
export function renderJson(result: Result): string {
  return `${safeJson({ ...result, failure: result.failure && { ...result.failure, sensitive: undefined } }, 2)}\n`;
}
