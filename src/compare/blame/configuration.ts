/** What follows from a configuration that stops the deploy, and from a config server that was down. */
import { uniformKey } from '../../model/settings.ts';
import type { Comparison } from '../comparison.ts';
import type { Change } from '../detectors.ts';
import { configServerOutages } from '../settings/config-server.ts';
import type { MissingKey } from '../settings/missing.ts';
import type { RejectedSetting } from '../settings/rejected.ts';
import type { Blame } from './blame.ts';
import type { Cause } from './cause.ts';

/** What the jar alone decides, and no setting can. */
const KINDS_OF_THE_BUILD: Change['kind'][] = [
  ...(['config-server', 'boot-failed', 'dry-incomplete', 'cache-rejected', 'upgrade', 'jar'] as const),
  ...(['file-unreadable', 'file-not-loaded', 'setting-unknown', 'defaults-changed'] as const),
];
const CAUSES_IN_THE_BUILD: Cause['kind'][] = ['jar', 'upgrade', 'scan', 'unscanned', 'code', 'annotation', 'unlisted'];

/** The milder findings on the same key or file say nothing more. Accepting one does not make the service start. */
export function withMilderFindings(change: MissingKey | RejectedSetting, { groups }: Comparison): Blame {
  const others = 'problem' in change ? [change.replacement] : [change.twin?.key, change.movedTo?.name];
  const names = [change.subject, ...others].map((name = '') => uniformKey(name));
  const milder = groups.filter(
    ({ kind, subjects }) =>
      /^(setting-(unknown|ignored)|file-not-loaded)$/.test(kind) &&
      subjects.every((each) => names.includes(uniformKey(each))),
  );
  return { intent: 'unknown', folds: milder.map(({ id }) => id) };
}

/** The server's settings can switch any bean on or off, so during an outage only a proven edit is a cause. */
export function followsFromOutage(kind: Change['kind'] | undefined, blame: Blame, comparison: Comparison): boolean {
  if (configServerOutages(comparison).length === 0 || (kind && KINDS_OF_THE_BUILD.includes(kind))) return false;
  const { cause } = blame.bean ?? {};
  if (cause) return cause.guessed || !CAUSES_IN_THE_BUILD.includes(cause.kind);
  return !blame.dependency && blame.intent !== 'deleted';
}
