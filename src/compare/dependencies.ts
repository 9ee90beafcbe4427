/** Released versions exported these from here. */
export { dependencyChanges, dependencyOf } from './edits/dependencies.ts';
export { describeDependency } from './wording/dependencies.ts';
