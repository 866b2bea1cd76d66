import { createEncoder, EncodeError } from '@pmudb/encoder';
import { namesFixedCounter, packBits, SCHEMA_VERSION } from '@pmudb/encoder/internal';
import { placesOf, toHex, type Hex, type Layout, type Pmu, type PmuEvent } from '@pmudb/model';

export interface Registers {
  /** The event select, counting in user and kernel mode. */
  raw: bigint;
  /** What Linux wants. For most fixed counters that is the architectural event, not what `raw` has. */
  config: bigint;
  config1: bigint;
  config2: bigint;
  extra: { field: string; address: Hex } | undefined;
}

/** Registers, or the reason why there are none. */
export type Encoded = Registers | string;

export interface EncodedPmu {
  pmu: Pmu;
  events: { event: PmuEvent; registers: Encoded }[];
  /** For the other names that the encoder takes, such as an event's name without a mask. */
  encode(name: string): Encoded;
}

function controlBits({ control: { always, user, kernel } = {} }: Layout): bigint {
  return BigInt(always ?? 0) | BigInt(user ?? 0) | BigInt(kernel ?? 0);
}

function throughEncoder(cpu: string, pmu: Pmu, layout: Layout): (name: string) => Encoded {
  // Whole offcore events are half of all that it would index, and it is asked about none of them.
  const offcore = layout.extraRegisters?.filter(({ field }) => field === 'offcore_rsp') ?? [];
  const events = pmu.events.filter(
    ({ extra }) => !extra?.value || !offcore.some(({ address }) => address === extra.address),
  );
  const encoder = createEncoder({
    schemaVersion: SCHEMA_VERSION,
    id: cpu,
    pmus: [{ ...pmu, events }],
  });
  return (name) => {
    try {
      const {
        codes: [raw = 0n],
        perf,
        extra,
      } = encoder.encode(name);
      const address = extra && toHex(extra.address);
      return {
        raw,
        config: perf.config,
        config1: perf.config1,
        config2: perf.config2,
        extra: layout.extraRegisters?.find((register) => register.address === address),
      };
    } catch (error) {
      if (error instanceof EncodeError) return error.message;
      throw error;
    }
  };
}

/**
 * Nearly every event is just its fields in their places, which is several times quicker to work out
 * than to ask for by name. Undefined for the rest: fixed counters, and extra registers left unsaid.
 */
function fromFields(pmu: Pmu, layout: Layout): (event: PmuEvent) => Registers | undefined {
  const places = placesOf(layout);
  const control = controlBits(layout);
  const { extraRegisters = [] } = layout;
  const special = new Set(extraRegisters.flatMap(({ select }) => select?.event ?? []));
  return ({ fields, extra: stated }) => {
    const extra = stated && extraRegisters.find(({ address }) => address === stated.address);
    if (namesFixedCounter(pmu, fields)) return undefined;
    if (!extra && (stated || special.has(fields.event ?? '0x0'))) return undefined;
    const words: [bigint, bigint, bigint] = [0n, 0n, 0n];
    const add = (field: string, value: Hex = '0x0'): boolean => {
      const place = places.get(field);
      if (!place || place.register >= words.length) return false;
      words[place.register as 0] |= packBits(place.ranges, BigInt(value));
      return true;
    };
    for (const field in fields) if (!add(field, fields[field])) return undefined;
    if (extra && !add(extra.field, stated.value)) return undefined;
    const [config, config1, config2] = words;
    return { raw: config | control, config, config1, config2, extra };
  };
}

export function encodePmu(cpu: string, pmu: Pmu): EncodedPmu {
  const { layout } = pmu;
  const encode = layout
    ? throughEncoder(cpu, pmu, layout)
    : () => "its PMU's register layout is unknown";
  const plain = layout && fromFields(pmu, layout);
  // The encoder would fill in a default for some of these, which is not this event's encoding.
  const encodeListed = (event: PmuEvent): Encoded => {
    if (event.extra && !event.extra.value) return 'it needs a value for its extra register';
    if (event.needs) return `it needs a ${event.needs.join(' and a ')}`;
    return plain?.(event) ?? encode(event.name);
  };
  const events = pmu.events.map((event) => ({ event, registers: encodeListed(event) }));
  return { pmu, encode, events };
}
