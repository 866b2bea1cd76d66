import type { Pmu } from '@pmudb/model';
import type { Registers } from '../registers.js';
import type { Parts } from './names.js';
import type { Target } from './targets.js';

/** A name that the encoder takes, with libpfm's two parts of it. */
export interface Countable extends Parts, Pick<Registers, 'config' | 'config1' | 'extra'> {
  name: string;
  text: string;
  counters: bigint;
  precise: boolean;
  /** Its source says that it is not to be ORed with its siblings. */
  standsAlone: boolean;
}

/** One of libpfm's events. Its members have one shape. */
export interface LibpfmEvent {
  name: string;
  text: string;
  members: Countable[];
}

export interface Context {
  pmu: Pmu;
  target: Target;
  /** A new C name for the array of an event's masks. */
  arrayName(event: string): string;
  /** Reports something that the form cannot express. */
  leaveOut(name: string, reason: string): void;
  /** Reports something that it expresses otherwise than a user would expect. */
  note(code: string, name: string, message: string): void;
}

export interface Rendered {
  /** The definitions of the arrays of unit masks. */
  arrays: string[];
  /** The initialisers of the events. */
  rows: string[];
}

/** How libpfm describes one family's events. */
export interface Form {
  /** Our own declarations of what its tables use, for compiling one outside libpfm. */
  declarations: string;
  entryType: string;
  /** libpfm's names for events that every CPU of the family has. PAPI and scripts rely on them. */
  commonNames: readonly string[];
  /** Every name is an event of its own. */
  hasNoMasks?: true;
  /** Why this form cannot express it, if it cannot. */
  whyNot(countable: Countable, context: Context): string | undefined;
  /** Equal for those that can be unit masks of one event. */
  shapeOf(countable: Countable): string;
  render(entries: LibpfmEvent[], context: Context): Rendered;
}
