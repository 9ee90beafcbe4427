/** Tells a dry boot that lacked a connection or a secret from a service that does not start. */
import { profileLabel, type Refusal } from '../model/dry.ts';
import { describeRefusal, wayPastRefusal } from '../model/dry-wording.ts';
import type { Failure, Measurement } from '../model/measurement.ts';
import { plain } from '../model/text.ts';

/** The message of the guard's exception, in `NetworkGuard.java`. */
const REFUSED = /A dry boot does not (connect) to ([\w.:-]+?)(?: port (\d+))?, as ([\w.$]+) tried/;
/** In a condition an unset placeholder throws. Elsewhere it stays as it is, and may then fail to parse. */
const PLACEHOLDER = /(?:Could not resolve placeholder '|\$\{)([\w.-]{1,100})['}]/;
/** Spring's own complaints about definitions have nothing to do with a refusal that the boot survived. */
const ABOUT_DEFINITIONS = /^org\.springframework\.(beans|context)\./;

/** Before `SpringApplication.run` the agent has no recording, so only an uncaught refusal is known. */
export function refusalsInLog(failure: Failure | undefined): Refusal[] {
  const [, , host, port, by] = REFUSED.exec(failure?.sensitive?.log ?? '') ?? [];
  return host && by ? [{ action: 'connect', host, by, ...(port && { port: Number(port) }) }] : [];
}

/** The key whose lack of a value ended the boot. */
export function unsetPlaceholder(failure: Failure | undefined): string | undefined {
  return PLACEHOLDER.exec(failure?.sensitive?.stack ?? '')?.[1];
}

/** The failure in its own words, when the dry boot's limits caused it. */
export function blockedFailure(measurement: Measurement, refused: Refusal[], asked: string[]): Failure | undefined {
  const { failure, wiring } = measurement;
  if (!failure) return wiring && overruledProfiles(asked, wiring.profiles);
  const key = unsetPlaceholder(failure);
  const refusal = refused.at(-1);
  const hasOtherCause = key !== undefined || ABOUT_DEFINITIONS.test(failure.exceptionClass ?? '');
  if (refusal && (!hasOtherCause || REFUSED.test(failure.sensitive?.stack ?? ''))) {
    const cause = `The dry boot could not go on without the network. ${plain(describeRefusal(refusal))}`;
    return { ...failure, reason: 'connection-refused', cause, fix: plain(wayPastRefusal(refusal)) };
  }
  if (!key) return undefined;
  const variable = key.replaceAll('.', '_').replaceAll('-', '').toUpperCase();
  return {
    ...failure,
    cause: `A condition or a post-processor needs the value of ${key}, which is not set.`,
    fix: `Give it a stand-in that is no secret, with --env ${variable}=… or the Action's env.`,
  };
}

/** A command line of the user's own can outrank the variable that carries the profiles. */
function overruledProfiles(asked: string[], active: string[]): Failure | undefined {
  if (asked.every((profile) => active.includes(profile))) return undefined;
  return {
    reason: 'exited',
    cause: `The service ran with ${profileLabel(active)} in place of ${profileLabel(asked)}.`,
    fix: 'Take spring.profiles.active out of the command, its JVM options or the main method, so that Bootgate can set it.',
  };
}
