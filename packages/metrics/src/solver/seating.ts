import type { Counter } from '@pmudb/model';
import { isGeneral, type Demand } from './demand.js';

export interface Seat {
  group: number;
  counter: Counter;
}

/** A matching of events to the counters of a number of groups, kept up by augmenting paths. */
export class Seating {
  /** For each group, who has which counter. */
  private groups: Map<Counter, Demand>[];
  private readonly pinned: Demand[][];
  private readonly pins = new Map<Demand, number>();

  constructor(groupCount: number) {
    this.groups = Array.from({ length: groupCount }, () => new Map());
    this.pinned = this.groups.map(() => []);
  }

  result(): Map<Counter, Demand>[] {
    return this.groups.filter((group) => group.size > 0);
  }

  pinnedTo(group: number): readonly Demand[] {
    return this.pinned[group] ?? [];
  }

  /** Finds the event a counter, moving others if need be. */
  seat(demand: Demand, moved: Set<Demand> = new Set()): boolean {
    moved.add(demand);
    const seats = this.seatsFor(demand);
    const holder = ({ group, counter }: Seat): Demand | undefined =>
      this.groups[group]?.get(counter);
    const found =
      seats.find((seat) => !holder(seat)) ??
      seats.find((seat) => {
        const other = holder(seat);
        return other !== undefined && !moved.has(other) && this.seat(other, moved);
      });
    if (found) this.groups[found.group]?.set(found.counter, demand);
    return found !== undefined;
  }

  /** Confines a seated event to one group. Changes nothing if that leaves someone no counter. */
  pin(demand: Demand, group: number): boolean {
    const before = this.groups.map((seats) => new Map(seats));
    this.pins.set(demand, group);
    this.pinned[group]?.push(demand);
    const displaced: Demand[] = [];
    this.groups.forEach((seats, index) => {
      for (const [counter, holder] of seats) {
        if (this.allows(holder, index, counter)) continue;
        seats.delete(counter);
        displaced.push(holder);
      }
    });
    if (displaced.every((other) => this.seat(other))) return true;
    this.unpin(demand, group);
    this.groups = before;
    return false;
  }

  /** Undoes the latest pin. */
  unpin(demand: Demand, group: number): void {
    this.pins.delete(demand);
    this.pinned[group]?.pop();
  }

  private allows(demand: Demand, group: number, counter: Counter): boolean {
    if ((this.pins.get(demand) ?? group) !== group) return false;
    const mates = this.pinnedTo(group);
    // Pairs fill the counters from the lowest up.
    const pairs = mates.filter(({ paired }) => paired);
    if (pairs.includes(demand)) return Number(counter) === 2 * pairs.indexOf(demand);
    if (Number(counter) < 2 * pairs.length) return false;
    // A limit on their number is kept by using only the first few that its event could have.
    const isBeyondLimit = ({ counters, groupLimit }: Demand): boolean =>
      groupLimit !== undefined &&
      !counters.filter(isGeneral).slice(0, groupLimit).includes(counter);
    const barred = mates.some(
      (other) => (other.takenAlone && other !== demand) || isBeyondLimit(other),
    );
    return !(barred && isGeneral(counter));
  }

  private seatsFor(demand: Demand): Seat[] {
    const pin = this.pins.get(demand);
    const seats: Seat[] = [];
    for (let group = pin ?? 0; group <= (pin ?? this.groups.length - 1); group++) {
      for (const counter of demand.counters) {
        if (this.allows(demand, group, counter)) seats.push({ group, counter });
      }
    }
    return seats;
  }
}
