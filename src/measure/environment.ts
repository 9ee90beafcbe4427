import type { Launch } from '../model/launch.ts';

/** Tokens, the Action's inputs, and the files through which a step steers later steps. */
const WITHHELD =
  /^(INPUT_.*|STATE_.*|ACTIONS_.*|GITHUB_(ENV|PATH|OUTPUT|STATE|STEP_SUMMARY|ARTIFACTS|ARTIFACTS_LIST|TOKEN)|GH_TOKEN|(GH|GITHUB)_ENTERPRISE_TOKEN)$/i;

/** The variables that the service and `before-boot` get. What the user sets by name is always passed on. */
export function serviceEnvironment(launch: Launch, inherited: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  const env = Object.fromEntries(Object.entries(inherited).filter(([name]) => !WITHHELD.test(name)));
  // A variable, unlike an argument, also reaches a JVM behind a start script.
  const profiles = launch.profiles.length > 0 ? { SPRING_PROFILES_ACTIVE: launch.profiles.join(',') } : {};
  return { ...env, ...launch.env, ...profiles };
}
