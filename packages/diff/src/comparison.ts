import { compareText } from '@pmudb/model';
import type { ChangeKind, Difference } from './change.js';

export type Sides<Item> = readonly [old: Item, next: Item];

/** Lists the differences between two items that have been paired. */
export type Comparison<Item> = (old: Item, next: Item) => Difference[];

/** One fact about an item. A list is read as a set. */
export interface Property<Item> {
  field: string;
  kind: ChangeKind;
  bump: Difference['bump'];
  /** The bump when the value, or a member of the list, is lost. */
  whenLost?: Difference['bump'];
  read(item: Item): string | number | boolean | readonly string[] | undefined;
}

function membersOf<Item>(property: Property<Item>, item: Item): string[] {
  const value = property.read(item) ?? [];
  return typeof value === 'object' ? [...new Set(value)].sort(compareText) : [String(value)];
}

export function compareProperties<Item>(properties: readonly Property<Item>[]): Comparison<Item> {
  return (oldItem, nextItem) =>
    properties.flatMap((property) => {
      const [old, next] = [membersOf(property, oldItem), membersOf(property, nextItem)];
      const kept = new Set(next);
      const lost = old.some((member) => !kept.has(member));
      if (!lost && old.length === next.length) return [];
      return {
        kind: property.kind,
        bump: (lost && property.whenLost) || property.bump,
        field: property.field,
        old: old.join(', ') || null,
        new: next.join(', ') || null,
      };
    });
}

/** The properties that each side states for at least one of its items. */
export function statedByBoth<Item>(
  properties: readonly Property<Item>[],
  sides: Sides<readonly Item[]>,
): Property<Item>[] {
  return properties.filter((property) =>
    sides.every((items) => items.some((item) => membersOf(property, item).length > 0)),
  );
}
