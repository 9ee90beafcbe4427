/** A config server that answered only one of the two boots. */
import type { Measurement } from '../../model/measurement.ts';
import type { Settings } from '../../model/settings.ts';
import type { PlainChange } from '../change.ts';
import type { Comparison } from '../comparison.ts';

export interface Outage extends PlainChange<'config-server'> {
  lacking: 'base' | 'head';
}

/** A pull request that adds or drops the import is no outage: that side asks no server. */
export function configServerOutages({ base, head }: Comparison): Outage[] {
  const states = [stateOf(base), stateOf(head)];
  if (!states.includes('loaded') || !states.includes('missing')) return [];
  const lacking = states[0] === 'missing' ? 'base' : 'head';
  return [{ kind: 'config-server', subject: 'config server', facts: [lacking], lacking }];
}

/** An older baseline shows the server's settings among its sources, and nothing of a server that was down. */
function stateOf({ settings }: Measurement): Settings['configServer'] {
  const hadSource = settings?.otherSources?.some((name) => /^(bootstrapProperties-)?config(server|Client)$/.test(name));
  return settings?.configServer ?? (hadSource ? 'loaded' : undefined);
}
