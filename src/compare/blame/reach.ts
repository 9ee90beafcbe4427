/** The beans and keys through which an edit can alter a bean. */
import { uniformKey } from '../../model/settings.ts';
import type { Bean } from '../../model/wiring.ts';
import type { Comparison } from '../comparison.ts';
import type { Edits } from '../edits/index.ts';
import type { OwnEdit } from '../edits/own.ts';
import type { Alteration } from '../state/changes.ts';
import { runsWork } from '../state/observations.ts';
import { withDependencies } from '../state/reliance.ts';
import { prefixOf } from '../wiring/beans.ts';

export interface Reach {
  /** They are given the bean, and can call its setters. */
  injected: Bean[];
  /** They went into it, directly or not, as a customizer or a properties holder does. */
  customizes: Bean[];
  /** They see every bean. */
  processes: Bean[];
}

const POST_PROCESSOR = 'org.springframework.beans.factory.config.BeanPostProcessor';

/** The keys behind what is observed without a bean. */
const KEYS_OF: Record<string, RegExp> = {
  scheduled: /^spring\.(task\.scheduling|threads)\./,
  async: /^spring\.(task\.execution|threads)\./,
};

export function reachOf({ is, observed }: Alteration, { diffs }: Comparison): Reach {
  const context = diffs.find(({ head }) => head.context === (is?.context ?? ''))?.head;
  if (context && observed && observed.of in KEYS_OF) {
    return { injected: [], customizes: context.beans.filter(runsWork), processes: [] };
  }
  if (!is || !context) return { injected: [], customizes: [], processes: [] };
  return {
    injected: context.dependentsOf(is),
    customizes: [...withDependencies([is], context)].slice(1),
    processes: context.ofType(POST_PROCESSOR),
  };
}

/**
 * An edited key under the prefix of a properties holder that reaches the bean. One prefix has many keys, so the key must
 * also share a word with what changed, unless that is only observed.
 */
export function editedKeyOf(
  { is, altered, observed }: Alteration,
  reach: Reach,
  { keys = [] }: Edits,
): OwnEdit | undefined {
  const prefixes = [is, ...reach.customizes].flatMap((bean) => (bean && prefixOf(bean)) ?? []).map(uniformKey);
  const reaching = keys.filter(
    ({ name }) =>
      prefixes.some((prefix) => uniformKey(name).startsWith(`${prefix}.`)) || KEYS_OF[observed?.of ?? '']?.test(name),
  );
  const paths = altered.map(({ path }) => uniformKey(path)).join();
  const shared = ({ name }: OwnEdit): number =>
    (name.split('.').at(-1) ?? '')
      .split(/[-_]|(?=[A-Z][a-z])/)
      .filter((word) => word && paths.includes(word.toLowerCase())).length;
  return reaching.filter((key) => observed || shared(key) > 0).sort((a, b) => shared(b) - shared(a))[0];
}
