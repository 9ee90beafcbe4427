import type { KindTable } from './declaration.ts';

export const settingKindTable = {} satisfies KindTable;
