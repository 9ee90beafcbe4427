import type { KindDeclaration } from './declaration.ts';
import { dryKindTable } from './dry.ts';
import { effectKindTable } from './effects.ts';
import { gateKindTable } from './gate.ts';
import { launchKindTable } from './launch.ts';
import { settingKindTable } from './settings.ts';
import { stateKindTable } from './state.ts';
import { timingKindTable } from './timing.ts';
import { wiringKindTable } from './wiring.ts';

const declared = {
  ...dryKindTable,
  ...effectKindTable,
  ...settingKindTable,
  ...stateKindTable,
  ...wiringKindTable,
  ...launchKindTable,
  ...timingKindTable,
  ...gateKindTable,
};

export type FindingKind = keyof typeof declared;

export const kindDeclarations: Record<FindingKind, KindDeclaration> = declared;

function namesIn<Table extends object>(table: Table): (keyof Table)[] {
  return Object.keys(table) as (keyof Table)[];
}

export const findingKinds = namesIn(declared);
export const wiringKinds = namesIn(wiringKindTable);
/** The kinds that carry a time. */
export const timingKinds = ['slower', 'faster', 'first-boot'] as const satisfies FindingKind[];
