/**
 * Every wiring case: two builds of a real service, and what their comparison must say.
 *
 * - `base`, `head`: specs for `buildService`, with the service's `args`.
 * - `check(findings, { base, head })`: gets the findings as `readable` gives them, and both measurements.
 * - `fixed`: the head after the printed fix was applied. Against the base it must neither warn nor fail.
 * - `needsInstances`: only a boot that creates the beans can show it.
 */
import { instanceCases } from './instances.ts';
import { kindCases } from './kinds.ts';
import { largeCases } from './large.ts';
import { moduleCases } from './modules.ts';
import { quietCases } from './quiet.ts';
import { reportCases } from './reports.ts';
import { sideEffectCases } from './side-effects.ts';

export const wiringCases = [
  ...reportCases,
  ...kindCases,
  ...quietCases,
  ...instanceCases,
  ...moduleCases,
  ...sideEffectCases,
  ...largeCases,
];
