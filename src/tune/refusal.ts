import { plain, type Text } from '../model/text.ts';

/** Ends the trial of one candidate. `harmful`: the service does not start with it, or loses something. */
export class TrialRefusal extends Error {
  constructor(
    readonly outcome: 'harmful' | 'not-faster' | 'untried',
    /** A whole sentence. It quotes no log, since it is stored. */
    readonly reason: Text,
  ) {
    super(plain(reason));
  }
}
