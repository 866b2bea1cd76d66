import { toHex, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { described, isIdentifier, reporter } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { addressesOf } from '../programming/remarks.js';
import { cellText } from './body-row.js';
import { parseCodes } from './codes.js';
import type { FoundTable } from './find-tables.js';

/**
 * A table of sub-events whose caption names an event that was read, and the extra register that
 * selects among them. Nothing if it is no such table.
 */
export function subEvents(
  { part: { title = '', rows }, columns }: FoundTable,
  events: readonly EventClaim[],
  context: LayoutContext,
): Partial<Claims> | undefined {
  const words: string[] = title.toUpperCase().match(/\w+/g) ?? [];
  const register = words.find(addressesOf) ?? '';
  const [address] = addressesOf(register) ?? [];
  const [name = -1, value = -1, description = -1] = ['maskName', 'event', 'description'].map(
    (role) => columns.findIndex((column) => column.role === role),
  );
  if (address === undefined || name < 0) return undefined;
  const parent = events.findLast((event) => words.includes(event.name ?? ''));
  const diagnostics: Diagnostic[] = [];
  const claims = rows.flatMap(({ cells, place }): EventClaim[] => {
    const mask = cells[name]?.text.replace(/\s/g, '') ?? '';
    const [bits] = parseCodes(cellText(cells[value])) ?? [];
    if (!parent || !isIdentifier(mask) || bits === undefined) return [];
    const long = cellText(cells[description]);
    const isWhole = !long.includes(register);
    if (!isWhole) {
      const message = `${mask} uses other fields of ${register} too, so that register's value is left open`;
      reporter(diagnostics, context.locate(place))('unread', 'unreadable-cell', message);
    }
    return [
      {
        name: `${parent.name}.${mask}`,
        fields: parent.fields,
        extra: { address: toHex(address), ...(isWhole && { value: toHex(bits) }) },
        ...described({ long }),
        ...originOf(context, place, title),
      },
    ];
  });
  return claims.length === rows.length ? { events: claims, diagnostics } : undefined;
}
