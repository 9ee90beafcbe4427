import type { KindTable } from './declaration.ts';

export const launchKindTable = {} satisfies KindTable;
