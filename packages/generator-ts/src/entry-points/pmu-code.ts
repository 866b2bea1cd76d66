import type { Pmu, PmuEvent } from '@pmudb/model';
import { arrayOf, literal } from '../syntax.js';
import { literalWithoutText, withoutText } from './object-literals.js';

/**
 * Statements that define `pmus`. Most events have the same counters, precision and so on as many
 * others, and a hybrid CPU's cores have much the same rules, so these stand once or side by side,
 * and names stand apart from numbers: that makes a gzipped bundle up to a third smaller.
 */
export function pmuCode(pmus: readonly Pmu[]): string {
  const shared = new Map<string, number>();
  const rowOf = ({ fields, extra, alternatives, aliases, ...rest }: PmuEvent): string => {
    const attributes = literalWithoutText({ ...rest, name: undefined });
    if (!shared.has(attributes)) shared.set(attributes, shared.size);
    const own = (extra ?? alternatives ?? aliases) ? [{ extra, alternatives, aliases }] : [];
    return literal([fields, shared.get(attributes), ...own]);
  };
  const names = pmus.map(({ events }) => arrayOf(events.map(({ name }) => literal(name))));
  const rows = pmus.map(({ events }) => arrayOf(events.map(rowOf)));
  const heads = pmus.map((pmu) =>
    literal({ ...pmu, events: undefined, matrix: pmu.matrix?.map(withoutText) }),
  );
  return `const attributes = ${arrayOf([...shared.keys()])};
const names = ${arrayOf(names)};
// For each name: the fields, an index into the attributes, and what is its own besides.
const events = ${arrayOf(rows)};
const pmus = ${arrayOf(heads)}.map((pmu, place) => ({
  ...pmu,
  events: events[place].map(([fields, index, own], row) => ({ name: names[place][row], fields, ...attributes[index], ...own })),
}));`;
}
