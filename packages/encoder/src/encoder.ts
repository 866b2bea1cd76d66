import type { CpuData } from './cpu.js';
import { decode, type DecodeInput } from './decode/decode.js';
import { encodeAll } from './encode/encode.js';
import { EncodeError } from './errors.js';
import type { EventName, EventString } from './event-string.js';
import type { DecodedEvent, EncodedEvent } from './result.js';
import { CpuTable } from './tables/cpu-table.js';

export interface EncoderOptions {
  /** The core PMU for strings that name none, on a hybrid CPU: `cpu_core`, `cpu_atom`. */
  pmu?: string;
  /**
   * Linux's name for an Arm core's PMU, such as `armv8_pmuv3_1`. perf strings then name it, as they
   * must on a machine with several core types. `detectHost` finds it.
   */
  corePmuName?: string;
}

export interface Encoder<Name extends string = string> {
  /**
   * Encodes an event in libpfm's, perf's or FreeBSD's spelling.
   * @throws EncodeError, also where several PMUs have the event and the string names none.
   */
  encode<Text extends string>(event: Name | EventString<Text, Name>): EncodedEvent;
  /** Like `encode`, with one result for each PMU that has the event. */
  encodeAll<Text extends string>(event: Name | EventString<Text, Name>): EncodedEvent[];
  /** Takes a register value, `r01c0` or `cpu/event=0xc0/` apart, once for each PMU it may be for. */
  decode(value: DecodeInput): DecodedEvent[];
}

/** `cpu` is the default export of an `@pmudb/cpu-*` package, or a parsed database. */
export function createEncoder<Cpu extends CpuData>(
  cpu: Cpu,
  options: EncoderOptions = {},
): Encoder<unknown extends Cpu ? string : EventName<Cpu>> {
  const table = new CpuTable(cpu, options.pmu, options.corePmuName);
  return {
    encode(event: string) {
      const results = encodeAll(table, event);
      if (results.length === 1 && results[0]) return results[0];
      const message = `${event} is on several PMUs of ${cpu.id}`;
      throw new EncodeError(
        'ambiguous-pmu',
        message,
        results.map(({ canonical }) => canonical),
      );
    },
    encodeAll: (event: string) => encodeAll(table, event),
    decode: (value) => decode(table, value),
  };
}
