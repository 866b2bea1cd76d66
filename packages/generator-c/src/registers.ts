import { createEncoder, EncodeError, type Encoder } from '@pmudb/encoder';
import { namesFixedCounter, RuleSet, SCHEMA_VERSION, type Rule } from '@pmudb/encoder/internal';
import {
  placesOf,
  registersOf,
  toHex,
  whyIncomplete,
  type Hex,
  type Layout,
  type Pmu,
  type PmuEvent,
} from '@pmudb/model';

export interface Registers {
  /** The event select, counting in user and kernel mode. */
  raw: bigint;
  /** What Linux wants. For most fixed counters that is the architectural event, not what `raw` has. */
  config: bigint;
  config1: bigint;
  config2: bigint;
  extra: { field: string; address: Hex } | undefined;
  /** The codes of the warnings that the PMU's rules give. */
  warnings: readonly string[];
}

/** Registers, or the reason why there are none. */
export type Encoded = Registers | string;

export interface EncodedPmu {
  pmu: Pmu;
  events: { event: PmuEvent; registers: Encoded }[];
  /** For the other names that the encoder takes, such as an event's name without a mask. */
  encode(name: string): Encoded;
}

const NO_WARNINGS: readonly string[] = [];

function isMoreThanCounters({ adds, refuses, warns }: Rule): boolean {
  return (adds ?? refuses ?? warns) !== undefined;
}

function controlBits({ control: { always, user, kernel } = {} }: Layout): bigint {
  return BigInt(always ?? 0) | BigInt(user ?? 0) | BigInt(kernel ?? 0);
}

function throughEncoder(
  cpu: string,
  pmu: Pmu,
  layout: Layout,
): (name: string, event?: PmuEvent) => Encoded {
  // Whole offcore events are half of all that it would index, and it is seldom asked about one.
  const offcore = layout.extraRegisters?.filter(({ field }) => field === 'offcore_rsp') ?? [];
  const isWhole = ({ extra }: PmuEvent): boolean =>
    !!extra?.value && offcore.some(({ address }) => address === extra.address);
  const encoderOf = (events: PmuEvent[]): Encoder =>
    createEncoder({ schemaVersion: SCHEMA_VERSION, id: cpu, pmus: [{ ...pmu, events }] });
  const usual = encoderOf(pmu.events.filter((event) => !isWhole(event)));
  return (name, event) => {
    const encoder = event && isWhole(event) ? encoderOf([event]) : usual;
    try {
      const {
        codes: [raw = 0n],
        perf,
        extra,
        warnings,
      } = encoder.encode(name);
      const address = extra && toHex(extra.address);
      return {
        raw,
        config: perf.config,
        config1: perf.config1,
        config2: perf.config2,
        extra: layout.extraRegisters?.find((register) => register.address === address),
        warnings: warnings.map(({ code }) => code),
      };
    } catch (error) {
      if (error instanceof EncodeError) return error.message;
      throw error;
    }
  };
}

/**
 * Nearly every event is just its fields in their places, which is several times quicker to work out
 * than to ask for by name. Undefined for the rest: fixed counters, filters, extra registers left
 * unsaid, and events that a rule bears on.
 */
function fromFields(pmu: Pmu, layout: Layout): (event: PmuEvent) => Registers | undefined {
  const places = placesOf(layout);
  const rules = new RuleSet(pmu, places);
  const control = controlBits(layout);
  const { extraRegisters = [] } = layout;
  const special = new Set(extraRegisters.flatMap(({ select }) => select?.event ?? []));
  return ({ fields, extra: stated }) => {
    const extra = stated && extraRegisters.find(({ address }) => address === stated.address);
    if (namesFixedCounter(pmu, fields)) return undefined;
    if (!extra && (stated || special.has(fields.event ?? '0x0'))) return undefined;
    const values = extra ? { ...fields, [extra.field]: stated.value } : fields;
    const registers = registersOf(places, values);
    const [config = 0n, config1 = 0n, config2 = 0n, config3] = registers;
    if (config3 || rules.about({ registers }).some(isMoreThanCounters)) return undefined;
    if (!extra && (config1 || config2)) return undefined;
    return { raw: config | control, config, config1, config2, extra, warnings: NO_WARNINGS };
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
    if (event.needs) return whyIncomplete(event.needs);
    return plain?.(event) ?? encode(event.name, event);
  };
  const events = pmu.events.map((event) => ({ event, registers: encodeListed(event) }));
  return { pmu, encode, events };
}
