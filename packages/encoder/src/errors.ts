import { didYouMean } from './suggest.js';

export type EncodeErrorCode =
  | 'bad-syntax'
  | 'unknown-pmu'
  | 'ambiguous-pmu'
  | 'unknown-event'
  | 'unknown-mask'
  | 'missing-mask'
  | 'incompatible-masks'
  | 'unknown-modifier'
  | 'unsupported-modifier'
  | 'conflicting-modifier'
  | 'missing-value'
  | 'bad-value'
  | 'value-too-wide'
  | 'not-precise'
  | 'no-layout'
  | 'bad-database';

/** All that `encode` and `decode` ever throw. */
export class EncodeError extends Error {
  override readonly name: string = 'EncodeError';

  constructor(
    readonly code: EncodeErrorCode,
    message: string,
    /** What the user may have meant, best first. The message names them too. */
    readonly suggestions: readonly string[] = [],
  ) {
    super(message + didYouMean(suggestions));
  }
}
