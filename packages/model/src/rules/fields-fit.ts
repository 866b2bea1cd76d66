import { placesOf } from '../format.js';
import type { Database, Encoding, ExtraRegister, Hex, Layout } from '../generated/index.js';
import { whereIs, type Violation } from './rule.js';

export type Misfit = Omit<Violation, 'where'>;

/** Makes a function that lists the ways in which an encoding does not fit a layout. */
export function misfitsOf(layout: Layout): (encoding: Encoding) => Misfit[] {
  const places = placesOf(layout);
  const check = (field: string, value: Hex): Misfit | undefined => {
    const width = places.get(field)?.width;
    if (width === undefined)
      return { rule: 'unknown-field', message: `the PMU has no field ${field}` };
    const digitBits = (value.length - '0x'.length) * 4;
    if (digitBits <= width || BigInt(value) >> BigInt(width) === 0n) return undefined;
    return { rule: 'value-too-wide', message: `${field}=${value} does not fit in ${width} bits` };
  };
  const checkExtra = ({ address, value = '0x0' }: ExtraRegister): Misfit | undefined => {
    const register = layout.extraRegisters?.find((known) => known.address === address);
    if (register) return check(register.field, value);
    return {
      rule: 'unknown-register',
      message: `the PMU has no extra register ${address ?? 'without an address'}`,
    };
  };
  return ({ fields, extra }) => {
    const misfits = [extra && checkExtra(extra)];
    for (const field in fields) misfits.push(check(field, fields[field] ?? '0x0'));
    return misfits.filter((misfit) => misfit !== undefined);
  };
}

export function* fieldsFit(database: Database): Iterable<Violation> {
  for (const pmu of database.pmus) {
    if (!pmu.layout) continue;
    const misfits = misfitsOf(pmu.layout);
    for (const event of pmu.events) {
      for (const encoding of [event, ...(event.alternatives ?? [])]) {
        for (const misfit of misfits(encoding)) yield { ...misfit, where: whereIs(pmu, event) };
      }
    }
  }
}
