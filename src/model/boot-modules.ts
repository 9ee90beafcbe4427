/**
 * Which module of Boot 4 holds a feature that used to come with Boot itself. No jar of a service names a module that
 * the service lacks, so `npm run boot-modules` makes the table from the metadata and class names in Boot's own jars.
 */
import table from './boot-modules.json' with { type: 'json' };
import { outerClass, simpleName } from './java-names.ts';
import { isUnderPrefix } from './settings.ts';

export interface BootModule {
  module: string;
  /** The starter that brings the module, which is what a build should name. Not every module has one. */
  starter?: string;
}

/** `classes` are the auto-configurations of Boot 3.5 by their `shortName`, and `keys` are prefixes. */
export type ModuleTable = (BootModule & { classes: string[]; keys: string[] })[];

const MODULES: ModuleTable = table;

/** Without the package, which changed between the lines of Boot more often than the name did. */
export function shortName(source: string): string {
  return simpleName(outerClass(source.replace(/#.*/, ''))).replace(/AutoConfiguration$/, '');
}

/** For an auto-configuration from before Boot 4, or a class or `@Bean` method in it. Nothing if it stayed or was dropped. */
export function moduleOfClass(source: string): BootModule | undefined {
  if (!/^org\.springframework\.boot\..*AutoConfiguration($|[$#])/.test(source)) return undefined;
  return moduleThat(({ classes }) => classes.includes(shortName(source)));
}

/** The module that declares a property, however its key is spelt. */
export function moduleOfKey(key: string): BootModule | undefined {
  return moduleThat(({ keys }) => keys.some((prefix) => isUnderPrefix(key, prefix)));
}

function moduleThat(holds: (row: ModuleTable[number]) => boolean): BootModule | undefined {
  const row = MODULES.find(holds);
  return row && { module: row.module, starter: row.starter };
}
