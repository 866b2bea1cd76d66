import { extractBits } from '@pmudb/encoder/internal';
import { spellEvent } from '@pmudb/formula';
import { placesOf, toHex, type Pmu } from '@pmudb/model';

/** What a guide may mean by a name, the printed spelling first. Only a known event is taken. */
export function spellingsOf(printed: string): string[] {
  const joined = printed.replaceAll(' ', '');
  return [
    joined,
    // Intel's tools add _PS to an event that they sample precisely; it counts the same.
    joined.replace(/_PS(?=:|$)/, ''),
    // The digit says which register to use, which is the planner's choice.
    joined.replace(/^OFFCORE_RESPONSE_[01]\./i, 'OFFCORE_RESPONSE.'),
  ];
}

/** AMD's manuals write an event as the value of its control register: `Event[0x4300C3]`. */
export function registerEvent(printed: string, { layout }: Pmu): string | undefined {
  const [, digits] = /^Event\[(0x[\da-f]{1,16})\]$/i.exec(printed) ?? [];
  const { always = '0', user, kernel } = layout?.control ?? {};
  if (!digits || !layout || !user || !kernel) return undefined;
  const modes = BigInt(user) | BigInt(kernel);
  if ((BigInt(digits) & modes) !== modes) return undefined;
  let rest = BigInt(digits) & ~(BigInt(always) | modes);
  const modifiers = [...placesOf(layout)].flatMap(([field, { register, ranges, mask }]) => {
    if (register > 0) return [];
    const value = extractBits(ranges, rest);
    rest &= ~mask;
    return value === 0n && field !== 'event' ? [] : [`${field}=${toHex(value)}`];
  });
  return rest === 0n ? spellEvent({ name: '', modifiers }) : undefined;
}
