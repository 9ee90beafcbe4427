/** Whose doing a change is. Every area asks here. */
import { type Edits, upgradeBehind } from '../edits/index.ts';
import type { Intent } from '../levels.ts';
import type { Cause } from './cause.ts';

/** `isLoss` is for a thing that is simply gone: removing a dependency deletes only what leaves with it. */
export function intentOf({ kind, name, added }: Cause, edits: Edits, isLoss = false): Intent {
  switch (kind) {
    case 'code':
    case 'annotation':
      return added ? 'own-edit' : 'deleted';
    case 'jar': {
      // Only a build that lists its dependencies shows that the author did not remove the jar beside an upgrade.
      const leftWithUpgrade = upgradeBehind(name, edits) && edits.head.build?.dependencies;
      return isLoss && !added && !leftWithUpgrade ? 'deleted' : 'side-effect';
    }
    case 'key':
    case 'file':
    case 'property':
    case 'profile':
    case 'exclusion':
    case 'lazy':
    case 'unused':
      return 'own-edit';
    case 'upgrade':
    case 'no-component':
    case 'unlisted':
    case 'scan':
    case 'unscanned':
    case 'processor':
      return 'side-effect';
    case 'condition':
    case 'unknown':
      return 'unknown';
  }
}
