import type { CpuDefinition } from '@pmudb/catalog';
import { extractBits, type FieldPlace } from '@pmudb/encoder/internal';
import { placesOf, toHex, type EventClaim, type Fields, type Layout } from '@pmudb/model';

/** Intel's UMaskExt lies from this bit of the control register up. */
const EXTENSION_BIT = 32n;
/** Fields that lie in the bits which Intel's files call UMask and UMaskExt. */
const MASK_FIELDS = ['umask', 'occ_sel', 'chmask', 'ch_mask', 'fc_mask'];

/**
 * Lays the mask out in the register as Intel defines it, and reads it back through the kernel's
 * fields. Undefined if those do not cover every bit.
 */
function inMaskFields(fields: Fields, places: ReadonlyMap<string, FieldPlace>): Fields | undefined {
  const { umask = '0x0', umask_ext: extension = '0x0', ...result } = fields;
  // Linux's tables fold the extension into the mask.
  const extended = BigInt(extension) | (BigInt(umask) >> 8n);
  let register = ((BigInt(umask) & 0xffn) << 8n) | (extended << EXTENSION_BIT);
  for (const field of MASK_FIELDS) {
    const place = places.get(field);
    if (!place) continue;
    const value = extractBits(place.ranges, register);
    register &= ~place.mask;
    const isStated = field === 'umask' && fields.umask !== undefined;
    if (value || isStated) result[field] = toHex(value | BigInt(result[field] ?? 0));
  }
  return register === 0n ? result : undefined;
}

function kernelFields(fields: Fields, layout: Layout): Fields {
  const { umask, threshold } = layout.format;
  const isPlain = umask && !fields.umask_ext && (fields.umask?.length ?? 0) <= '0xff'.length;
  const result = (!isPlain && inMaskFields(fields, placesOf(layout))) || fields;
  if (!threshold || !result.cmask) return result;
  const { cmask, ...others } = result;
  return { ...others, threshold: cmask };
}

/** A claim about an Intel uncore unit, with the PMU and the fields that the kernel takes for it. */
export function inKernelTerms({ pmus, otherUnit }: CpuDefinition, claim: EventClaim): EventClaim {
  const listed = claim.pmu;
  if (!listed?.startsWith('uncore')) return claim;
  const unit = pmus.find(({ name, listedAs }) => name === listed || listedAs?.includes(listed));
  const pmu = unit?.name ?? listed;
  const counter = claim.counters?.length === 1 ? claim.counters[0] : undefined;
  if (pmu.includes('_free_running')) {
    const counters = claim.counters?.map((name) => name.replace(/^\D*/, 'free'));
    return { ...claim, pmu, ...(counters && { counters }) };
  }
  if (counter?.startsWith('free')) {
    // Client parts have one free-running PMU for each memory controller, which the name tells.
    const numbered = `${pmu}_free_running_${/_MC(\d)_/.exec(claim.name ?? '')?.[1]}`;
    const free = pmus.find(({ name }) => name === numbered)?.name ?? `${pmu}_free_running`;
    // Intel gives such an event no code, only zeros. The kernel's is not the counter's number.
    const silent = { ...claim, pmu: free, fields: {} };
    delete silent.exhaustive;
    return silent;
  }
  const event = (unit ?? otherUnit).fixedCounters?.event;
  if (event && counter?.startsWith('fixed')) {
    const clock = pmus.find(({ hasPackageClock }) => hasPackageClock);
    return { ...claim, pmu: clock?.name ?? pmu, fields: { event } };
  }
  return {
    ...claim,
    pmu,
    fields: unit?.layout ? kernelFields(claim.fields, unit.layout) : claim.fields,
  };
}
