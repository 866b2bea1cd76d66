// Generated from schemas/ by `npm run schemas`.
import type { Counter, Descriptions, Fields, Hex, Id, Locator, Name } from './common.js';

/**
 * A register outside the event select. With no value, the user has to supply one.
 */
export interface ExtraRegister {
  address?: Hex;
  value?: Hex;
}

/**
 * One way to program an event. A field that is left out is zero.
 */
export interface Encoding {
  fields: Fields;
  extra?: ExtraRegister;
}

/**
 * One source that lists an event.
 */
export interface Provenance {
  source: Id;
  locator: Locator;
  /**
   * The source's name for it, where that differs by more than letter case.
   */
  name?: string;
  /**
   * The evidence that joined an entry with no name, or another name, to this event.
   */
  matchedBy?: ('encoding' | 'order' | 'description' | 'name')[];
  /**
   * The fields that the source states, where it is silent on the others. Empty when it gives no numbers.
   */
  states?: string[];
}

/**
 * A field on which sources disagree.
 */
export interface Conflict {
  /**
   * A register field; extra and extra_register are the value and the address of the extra register.
   */
  field: string;
  chosen: string;
  /**
   * Why that value won.
   */
  reason: string;
  claims: {
    source: Id;
    value: string;
    locator: Locator;
  }[];
  /**
   * A correction settles it: no other claim differs.
   */
  corrected?: true;
}

/**
 * How well an event is attested. Unlisted: absent from the vendor's current list.
 */
export type Standing = 'confirmed' | 'single-source' | 'disputed' | 'unlisted';

/**
 * One event with one unit mask. A field that is left out is zero.
 */
export interface PmuEvent {
  name: Name;
  fields: Fields;
  extra?: ExtraRegister;
  /**
   * Other whole encodings that count the same thing, such as the second offcore register.
   */
  alternatives?: Encoding[];
  /**
   * Bits that the hardware ignores. They are zero in fields.
   */
  dontCare?: Fields;
  /**
   * Fields without which it counts nothing useful, and which the user has to supply: umask, for an event whose masks are listed under it. No user can supply key:NAME, a key of a source that was not understood and may hold bits, or fault:REASON, an encoding that is known to be wrong.
   */
  needs?: string[];
  /**
   * The event that this is one unit mask of, where that is not the part of the name before the first dot.
   */
  group?: Name;
  /**
   * Whether the source says that this mask may be ORed with its siblings (bit) or stands alone (value).
   */
  maskKind?: 'bit' | 'value';
  /**
   * The counters that can count it. Absent when no source says.
   */
  counters?: Counter[];
  /**
   * The same with SMT off, where that differs.
   */
  countersSmtOff?: Counter[];
  /**
   * Precise sampling. Absent when no source says.
   */
  precise?: 'no' | 'supported' | 'required';
  preciseCounters?: Counter[];
  /**
   * Precise samples carry the data address.
   */
  dataAddress?: true;
  /**
   * No other general counter may be in use beside it.
   */
  takenAlone?: true;
  deprecated?: true;
  experimental?: true;
  errata?: string[];
  /**
   * The suggested sampling period.
   */
  sampleAfter?: number;
  /**
   * Filter registers that affect the count, as the source names them.
   */
  filters?: string[];
  /**
   * What one count stands for, as perf spells it: "64Bytes".
   */
  scale?: string;
  /**
   * Those of the aliases that an earlier release had as the event's name.
   */
  formerNames?: PmuEvent['aliases'];
  aliases?: Name[];
  descriptions?: Descriptions;
  standing: Standing;
  conflicts?: Conflict[];
  /**
   * In order of precedence.
   */
  provenance: Provenance[];
}
