/** Says what limits a comparison, beyond what was not checked. */
import { describeRefusal, wayPastRefusal } from '../../model/dry-wording.ts';
import type { Measurement } from '../../model/measurement.ts';
import { listOf, say, type Text, words } from '../../model/text.ts';
import type { Comparison } from '../comparison.ts';

export function hookNotices({ base, head }: Comparison): Text[] {
  return Object.entries({ 'the baseline': head.dry ? [] : base.missingHooks, 'this build': head.missingHooks }).flatMap(
    ([side, hooks]) =>
      hooks.length > 0
        ? [
            say`In ${words(side)} the agent could not attach ${listOf(hooks)}, so what they record is unknown and was not compared.`,
          ]
        : [],
  );
}

/** A boot that did without a connection may have other settings than the deployed service, and so other beans. */
export function refusalNotices(boots: Measurement[]): Text[] {
  const refusals = boots.flatMap(({ dry }) => (dry?.blocked ? [] : (dry?.refused ?? [])));
  const distinct = new Map(refusals.map((refusal) => [`${refusal.action} ${refusal.host}`, refusal]));
  return [...distinct.values()].map(
    (refusal) => say`${describeRefusal(refusal)} The boot went on without it. ${wayPastRefusal(refusal)}`,
  );
}
