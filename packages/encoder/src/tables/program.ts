import type { EventData, PmuData } from '../cpu.js';
import { obstaclesOf } from '../obstacles.js';
import type { Warning } from '../result.js';
import type { Ruling } from '../rules/obey.js';
import { compileEncoding, type Encoding } from './encoding.js';
import { architecturalFields, namesFixedCounter } from './fixed-counters.js';
import type { Layout } from './layout.js';

/** An event, ready to take modifiers. */
export interface Program {
  readonly event: EventData;
  readonly name: string;
  readonly encoding: Encoding;
  readonly alternatives: readonly Encoding[];
  /** Whether its code names a fixed counter. */
  readonly isFixed: boolean;
  /** Whether a filter register bears on its count. */
  readonly hasFilters: boolean;
  /** How a canonical name spells it. Undefined if the user gave it by numbers. */
  readonly spelling: string | undefined;
  /** The same event as perf asks for it, where that differs. */
  readonly architectural: Encoding | undefined;
  /** The fields that the user has to supply. */
  readonly needs: readonly string[];
  /** The fields that a raw event's terms give, even as zero. */
  readonly given?: readonly string[];
  /** Whether it is given by numbers that no listed event has. */
  readonly isUnlisted?: boolean;
  readonly counters: readonly string[] | undefined;
  readonly errata: readonly string[];
  readonly warnings: readonly Warning[];
  /** Its ruling where no modifier bears on that, as in most strings. Filled on first use. */
  plainRuling: Ruling | undefined;
}

const ASSUMED_LAYOUT: Warning = Object.freeze({
  code: 'assumed-layout',
  message: "the register layout is assumed from the CPU's family; `pmudb cpu add` states it",
});

function warningsOf({ name, deprecated, standing }: EventData): Warning[] {
  const warnings: Warning[] = [];
  if (deprecated) warnings.push({ code: 'deprecated', message: `${name} is deprecated` });
  if (standing === 'disputed') {
    warnings.push({ code: standing, message: `sources disagree about ${name}` });
  } else if (standing === 'unlisted') {
    warnings.push({ code: standing, message: `${name} is not in the vendor's current list` });
  }
  return warnings;
}

/** `parts` are the listed events that a composed one is made of. Their warnings carry over. */
export function compileEvent(
  pmu: PmuData,
  layout: Layout,
  event: EventData,
  parts: readonly EventData[] = [event],
  notes: readonly Warning[] = [],
): Program {
  const encoding = compileEncoding(layout, event);
  const { settings, extra } = encoding;
  const isFixed = namesFixedCounter(pmu, event.fields);
  const architectural = architecturalFields(pmu, event);
  const inherited = parts.flatMap((part) => (part === event ? [] : obstaclesOf(part)));
  const isOpen = extra && !settings.some(({ field }) => field === extra.field);
  const assumed = pmu.layoutAssumed ? [ASSUMED_LAYOUT] : [];
  return {
    event,
    name: event.name,
    encoding,
    alternatives: (event.alternatives ?? []).map((other) => compileEncoding(layout, other)),
    isFixed,
    hasFilters:
      event.filters !== undefined &&
      [...layout.fields.values()].some(({ register }) => register > 0),
    spelling: event.name,
    architectural: architectural && compileEncoding(layout, { fields: architectural }),
    needs: [...(event.needs ?? []), ...inherited, ...(isOpen ? [extra.field.name] : [])],
    // Results share these lists, so no caller may change them.
    counters: event.counters && Object.freeze([...event.counters]),
    errata: Object.freeze([...new Set(parts.flatMap(({ errata = [] }) => errata))]),
    warnings: Object.freeze([...parts.flatMap(warningsOf), ...notes, ...assumed]),
    plainRuling: undefined,
  };
}
