import type { Name } from '@pmudb/model';
import { parseNumber, pmuOfUnit } from '@pmudb/scraper-base';
import { countersIn } from '../programming/counter-names.js';

/** What a caption or a section row says of all the events under it. */
export interface SectionFacts {
  /** Bits that every code has, such as the class in "mhpmeventX[7:0]=0x1". */
  bits?: { value: bigint; mask: bigint };
  counters?: string[];
  pmu?: Name;
  /** A setting that is not understood, as printed. */
  unknown?: string;
}

const SELECTOR_BITS = /\[(\d\d?):(\d\d?)\] ?= ?(\w+)/;
const OTHER_SETTING = /[\w\]]+ ?= ?\d\w*|\b(?:class|group|type|bank|set) (?:0x[\da-f]+|\d+)\b/i;
const UNIT = /\b(?:unit|box|PMU): ?([\w-]+)/i;
const KEY = /^\W{0,3}([\p{L} -]{3,30})[:：] ?(.{1,60})$/u;

function bitsIn(text: string): SectionFacts['bits'] {
  const [, high, low, digits = ''] = SELECTOR_BITS.exec(text) ?? [];
  const value = parseNumber(digits, digits[1] ? undefined : 10);
  if (value === undefined || Number(high) < Number(low)) return undefined;
  const mask = (2n << BigInt(Number(high))) - (1n << BigInt(Number(low)));
  const placed = value << BigInt(Number(low));
  return placed & ~mask ? undefined : { value: placed, mask };
}

/** A list above the tables may give each its counters: "Backend: mhpmevent11-18". */
function countersByKey(title: string, above: readonly string[]): string[] | undefined {
  const [counters, others] = above
    .flatMap((text) => text.split(/(?:^| )[*•] /))
    .flatMap((item) => {
      const [, label, value = ''] = KEY.exec(item) ?? [];
      const isMeant = label && title.toLowerCase().includes(label.trim().toLowerCase());
      return isMeant ? [countersIn(value)] : [];
    });
  return others ? undefined : counters;
}

export function sectionFacts(
  title: string,
  banner: string,
  above: readonly string[],
): SectionFacts {
  const both = `${banner} ${title}`;
  const bits = bitsIn(banner) ?? bitsIn(title);
  const unit =
    UNIT.exec(both)?.[1] ??
    (/(?<!\b(?:and|or) )\buncore\b(?! (?:and|or)\b)/i.test(both) ? 'uncore' : '');
  return {
    bits,
    counters: countersIn(banner) ?? countersIn(title) ?? countersByKey(title, above),
    pmu: pmuOfUnit(unit),
    unknown: bits ? undefined : (OTHER_SETTING.exec(banner) ?? OTHER_SETTING.exec(title))?.[0],
  };
}
