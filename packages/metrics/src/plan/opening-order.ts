import type { EventDemand } from './demands.js';
import type { GroupRules } from './group-rules.js';

/**
 * Linux checks a group anew as each event joins it, and never takes back an extra register. So a
 * companion goes before those that need it, an event with one register before those with a choice,
 * and one that repeats another's value after them. The rest stay where they are.
 */
export function inOpeningOrder<Seat extends { demand?: EventDemand }>(
  seats: readonly Seat[],
  rules: GroupRules,
): Seat[] {
  const events = seats.flatMap(({ demand }) => demand?.event.encoded ?? []);
  const needs = events.flatMap((event) => rules.neededBy(event) ?? []);
  const leader = seats.find(({ demand }) => {
    const event = demand?.event.encoded;
    return event && needs.some((condition) => rules.meets(event, condition));
  });
  if (leader) return [leader, ...seats.filter((seat) => seat !== leader)];

  const choices = ({ demand }: Seat): number => demand?.register?.addresses.length ?? 0;
  const users = seats.filter(choices).sort((a, b) => choices(a) - choices(b));
  const values = users.map(({ demand }) => demand?.register?.value);
  const isFirst = (seat: Seat, index: number): boolean =>
    choices(seat) === 1 || values.indexOf(values[index]) === index;
  const queue = [...users.filter(isFirst), ...users.filter((seat, index) => !isFirst(seat, index))];
  return seats.map((seat) => (choices(seat) > 0 ? (queue.shift() ?? seat) : seat));
}
