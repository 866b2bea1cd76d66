import type { PmuDefinition } from '@pmudb/catalog';
import { fixedCounterOf, namesFixedCounter, pseudoCodeOf } from '@pmudb/encoder/internal';
import { codeOf, toHex, type EventClaim, type Encoding, type Layout } from '@pmudb/model';
import { flatten, ZERO, type FlatEncoding } from '../flat-encoding.js';

const EXTENSIONS = [
  ['event', 'event_ext'],
  ['umask', 'umask_ext'],
] as const;
const EXTENSION_SHIFT = 8n;

/** Folds `umask_ext` and `event_ext` into their fields, unless the layout keeps them apart. */
export function foldedValues(encoding: Encoding, layout: Layout | undefined): FlatEncoding {
  let values = flatten(encoding);
  for (const [field, key] of EXTENSIONS) {
    if (values[key] === undefined || layout?.format[key] !== undefined) continue;
    const { [key]: extension = ZERO, ...rest } = values;
    const folded = (BigInt(extension) << EXTENSION_SHIFT) | BigInt(rest[field] ?? 0);
    values = extension === ZERO ? rest : { ...rest, [field]: toHex(folded) };
  }
  return values;
}

/** Some sources give an event that only one fixed counter counts no code, or a code of zero. */
function withPseudoCode(
  values: FlatEncoding,
  { counters = [] }: EventClaim,
  pmu: PmuDefinition,
): FlatEncoding {
  const [counter = '', ...others] = counters;
  if (!counter.startsWith('fixed') || others.length > 0) return values;
  if ((values.event ?? ZERO) !== ZERO || (values.umask ?? ZERO) !== ZERO) return values;
  return namesFixedCounter(pmu, pseudoCodeOf(counter))
    ? { ...values, ...pseudoCodeOf(counter) }
    : values;
}

/** A claim's encoding in the notation of a database. */
export function valuesOf(claim: EventClaim, pmu: PmuDefinition): FlatEncoding {
  const values = withPseudoCode(foldedValues(claim, pmu.layout), claim, pmu);
  // Linux's tables leave out an event select of zero.
  const isZero = claim.exhaustive && codeOf(values) === undefined && Object.keys(values).length > 0;
  return isZero ? { event: ZERO, ...values } : values;
}

/** The same encoding as other sources write it for a fixed counter, if they do. */
export function architecturalForm(
  values: FlatEncoding,
  pmu: PmuDefinition,
): FlatEncoding | undefined {
  const { general, listedAs } = fixedCounterOf(pmu, values) ?? {};
  return (general ?? listedAs) && ({ ...values, ...(general ?? listedAs) } as FlatEncoding);
}
