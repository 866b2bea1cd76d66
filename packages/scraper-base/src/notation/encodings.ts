import type { Encoding, Hex } from '@pmudb/model';

/** A row's numbers, each of which may be a list: "0xB7, 0xBB", "{01H,02H}", "1A6H/1A7H". */
export interface ListedNumbers {
  fields: Readonly<Record<string, readonly Hex[]>>;
  addresses: readonly Hex[];
  value?: Hex | undefined;
}

/** An event that only one of these can count names it alone, yet still lists both selects. */
const OFFCORE_REGISTERS: readonly Hex[] = ['0x1a6', '0x1a7'];
/** The event and unit mask that count through the second of them, in each of Intel's schemes. */
const SECOND_SELECT = /^(?:0xbb 0x1|0x2b 0x1|0xb7 0x2)$/;

/** Every whole encoding, the preferred one first, or why there is none. Lists pair by position. */
export function pairEncodings(listed: ListedNumbers): [Encoding, ...Encoding[]] | string {
  const { fields, addresses, value } = listed;
  const at = (position: number, address = addresses[position]): Encoding => {
    const encoding: Encoding = { fields: {} };
    for (const [field, values] of Object.entries(fields)) {
      const picked = values[position] ?? values[0];
      if (picked) encoding.fields[field] = picked;
    }
    if (address ?? value) encoding.extra = { ...(address && { address }), ...(value && { value }) };
    return encoding;
  };
  const lengths = Object.values(fields).map(({ length }) => length);
  const count = Math.max(...lengths);
  if (count <= 1) {
    // Linux keeps both registers but only one select, which leaves one whole encoding.
    const isSecond = addresses[1] && SECOND_SELECT.test(`${fields.event} ${fields.umask}`);
    return [at(0, addresses[isSecond ? 1 : 0])];
  }
  if ([...lengths, addresses.length].some((length) => length > 1 && length !== count)) {
    return 'its lists of codes, masks and registers differ in length';
  }
  const [only] = addresses;
  if (only && addresses.length === 1) {
    const position = count === OFFCORE_REGISTERS.length ? OFFCORE_REGISTERS.indexOf(only) : -1;
    return position < 0 ? `it does not say which code uses register ${only}` : [at(position, only)];
  }
  return [at(0), ...Array.from({ length: count - 1 }, (_, index) => at(index + 1))];
}
