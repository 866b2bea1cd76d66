import { groupBy } from '@pmudb/model';
import type { Countable, LibpfmEvent } from '../form.js';
import { largest } from '../largest.js';
import { loneMember, masksOf, type Mask } from '../masks.js';
import { unusedName } from '../names.js';

export const SELECT_BITS: bigint = 0xffn;

/** A unit mask in libpfm's terms. */
export interface IntelMask {
  name: string;
  text: string;
  /** The event select in its low byte, and above it the register's bits or the extra register. */
  code: bigint;
  flags: string[];
  /** The whole event select, for the modifiers that it sets. */
  config: bigint;
  counters: bigint;
  precise: boolean;
  group?: number;
  equivalent?: string;
}

export interface IntelEvent {
  name: string;
  text: string;
  code: bigint;
  flags: string[];
  counters: bigint;
  precise: boolean;
  masks: IntelMask[];
}

/** Events with one of these flags put their masks in the extra register. */
const REGISTER_FLAGS: ReadonlyMap<string | undefined, string> = new Map([
  ['offcore_rsp', 'INTEL_X86_NHM_OFFCORE'],
  ['frontend', 'INTEL_X86_FRONTEND'],
]);

export function registerFlag({ extra }: Countable): string | undefined {
  return REGISTER_FLAGS.get(extra?.field);
}

function intelMask(mask: Mask, select: bigint): IntelMask {
  const { text, config, config1, counters, precise } = mask.of;
  const overrides = (config & SELECT_BITS) !== select;
  const bits = registerFlag(mask.of) ? config1 << 8n : config & ~SELECT_BITS;
  const flags = mask.combines ? [] : ['INTEL_X86_NCOMBO'];
  if (mask.isDefault) flags.push('INTEL_X86_DFL');
  if (overrides) flags.push('INTEL_X86_CODE_OVERRIDE');
  const code = overrides ? bits | (config & SELECT_BITS) : bits;
  return { name: mask.name, text, code, flags, config, counters, precise };
}

/**
 * libpfm takes a load-latency threshold only as the ldlat modifier. So masks with one become other
 * names for a mask that takes it: LOAD_LATENCY_GT_4 is LOAD_LATENCY:ldlat=4.
 */
function latencyMasks(masks: Mask[], select: bigint, taken: Set<string>): IntelMask[] {
  return [...groupBy(masks, ({ of }) => of.config).values()].flatMap((thresholds) => {
    const first = thresholds[0] as Mask;
    const name = unusedName(first.name.replace(/(_GT)?_\d+$/, ''), taken);
    taken.add(name);
    const variant = (mask: Mask): IntelMask => {
      const plain = intelMask({ ...mask, isDefault: false }, select);
      return { ...plain, flags: [...plain.flags, 'INTEL_X86_LDLAT'] };
    };
    return [
      { ...variant(first), name, text: 'Loads that take longer than the ldlat modifier says' },
      ...thresholds.map((mask) => ({
        ...variant(mask),
        equivalent: `${name}:ldlat=${mask.of.config1}`,
      })),
    ];
  });
}

export function intelEvent(entry: LibpfmEvent): IntelEvent {
  const { name, text, members } = entry;
  const counters = members.reduce((all, member) => all | member.counters, 0n);
  const precise = members.some((member) => member.precise);
  const lone = loneMember(entry);
  if (lone && !lone.extra && lone.config <= 0xffffffffn) {
    return { name, text, code: lone.config, flags: [], counters, precise, masks: [] };
  }
  const masks = masksOf(entry, SELECT_BITS);
  // libpfm ignores a default mask's own event select.
  const leader = (masks.find(({ isDefault }) => isDefault) ??
    largest(groupBy(masks, ({ of }) => of.config & SELECT_BITS).values())[0]) as Mask;
  const flag = registerFlag(leader.of);
  const select = leader.of.config & SELECT_BITS;
  const isLatency = ({ of }: Mask): boolean => of.extra?.field === 'ldlat';
  return {
    name,
    text,
    code: flag ? leader.of.config : select,
    flags: flag ? [flag] : [],
    counters,
    precise,
    masks: [
      ...masks.filter((mask) => !isLatency(mask)).map((mask) => intelMask(mask, select)),
      ...latencyMasks(masks.filter(isLatency), select, new Set(masks.map((mask) => mask.name))),
    ],
  };
}
