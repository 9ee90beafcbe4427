import type { KindTable } from './declaration.ts';

export const effectKindTable = {} satisfies KindTable;
