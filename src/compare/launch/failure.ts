import type { Failure, Measurement } from '../../model/measurement.ts';
import type { PlainChange } from '../change.ts';

export interface FailedBoot extends PlainChange<'boot-failed' | 'dry-incomplete'> {
  failure: Failure;
}

/** A dry boot that lacked a connection or a secret, or that failed on the base branch too, only went unchecked. */
export function failedBoot({ dry }: Measurement, failure: Failure, profile: string, isNew: boolean): FailedBoot {
  return isNew && !dry?.blocked
    ? { kind: 'boot-failed', id: `boot-failed:${failure.reason}`, subject: failure.bean ?? 'startup', failure }
    : { kind: 'dry-incomplete', id: `dry-incomplete:${profile}`, subject: profile, failure };
}
