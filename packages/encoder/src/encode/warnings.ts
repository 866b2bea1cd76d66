import type { Warning } from '../result.js';
import type { Ruling } from '../rules/obey.js';
import type { Setting } from '../tables/field.js';
import type { Program } from '../tables/program.js';

const isInvert = ({ field }: Setting): boolean =>
  field.name === 'inv' || field.name === 'occ_invert';
const isThreshold = ({ field: { name } }: Setting): boolean =>
  name === 'cmask' || name.startsWith('thresh');

/** Whether a filter of zero lets anything through depends on the unit, and no source says. */
function unfiltered({ name, event: { filters = [] } }: Program): Warning {
  const message = `${name} depends on ${filters.join(', ')}, which is not set: it may count nothing`;
  return { code: 'unfiltered', message };
}

const NO_THRESHOLD: Warning = Object.freeze({
  code: 'no-threshold',
  message:
    "inv inverts a threshold, and none is set: add c=. perf's :I, for idle time, is not read",
});

function lacksThreshold({ encoding }: Program, added: readonly Setting[]): boolean {
  return added.some(isInvert) && !added.some(isThreshold) && !encoding.settings.some(isThreshold);
}

/** The event's own warnings, and those about what the string adds to it or leaves out. */
export function warningsOn(
  { program, warnings: own }: Ruling,
  defaults: readonly Warning[] | undefined,
  added: readonly Setting[],
  codes: readonly bigint[],
): readonly Warning[] {
  let warnings = defaults ? [...own, ...defaults] : own;
  if (program.hasFilters && codes.every((code, index) => index === 0 || code === 0n))
    warnings = [...warnings, unfiltered(program)];
  return lacksThreshold(program, added) ? [...warnings, NO_THRESHOLD] : warnings;
}
