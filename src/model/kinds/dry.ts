import type { KindTable } from './declaration.ts';

export const dryKindTable = {} satisfies KindTable;
