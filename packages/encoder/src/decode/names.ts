import { isObstacle } from '../obstacles.js';
import { isOffcoreName } from '../encode/offcore.js';
import { Word } from '../parse/word.js';
import type { DecodedName } from '../result.js';
import { completedEncoding } from '../rules/obey.js';
import { registerOf, type Setting } from '../tables/field.js';
import { fixedCounterTakes } from '../tables/fixed-counters.js';
import type { Candidate, PmuTable } from '../tables/pmu-table.js';
import type { SplitRegisters } from '../tables/split-registers.js';
import { composedCandidates } from './composed.js';

interface Fit extends Candidate {
  /** The modifiers that make up the difference. */
  readonly added: readonly Setting[];
}

function lacksExtra({ settings, extra }: SplitRegisters): boolean {
  return extra !== undefined && !settings.some(({ field }) => field === extra.field);
}

function fit(table: PmuTable, candidate: Candidate, split: SplitRegisters): Fit[] {
  const { program, encoding } = candidate;
  const { settings, extra } = split;
  const ignored = lacksExtra(split) ? extra?.field : undefined;
  const isOpen = program.needs.some(
    (name) => name === 'umask' || isObstacle(name) || name === ignored?.name,
  );
  if (isOpen || encoding.extra !== extra) return [];
  const own = encoding.settings.filter(({ field }) => field !== ignored);
  if (own.some(({ field, bits }) => (registerOf(settings, field.register) & field.mask) !== bits))
    return [];
  const added = settings.filter(
    ({ field, bits }) =>
      program.needs.includes(field.name) || (bits & ~registerOf(own, field.register)) !== 0n,
  );
  // The name alone would be given more bits than these.
  if (added.length === 0 && encoding === program.encoding && completedEncoding(table, program))
    return [];
  const isPseudoCode = program.isFixed && encoding === program.encoding;
  const isTaken = added.every(
    ({ field }) => !isPseudoCode || fixedCounterTakes(table.pmu, field.name),
  );
  return isTaken ? [{ ...candidate, added }] : [];
}

/** `letters` are the modes, which every name gets. */
export function namesOf(table: PmuTable, split: SplitRegisters, letters: string): DecodedName[] {
  const listed = table
    .withSelect(registerOf(split.settings, 0))
    .filter(({ program }) => !isOffcoreName(table, Word.of(program.name)))
    .flatMap((candidate) => fit(table, candidate, split));
  const fits =
    listed.length > 0
      ? listed
      : composedCandidates(table, split).flatMap((each) => fit(table, each, split));
  const extra = lacksExtra(split) ? split.extra : undefined;
  const names = new Map<string, DecodedName>();
  for (const { program, encoding, added } of fits.sort((a, b) => a.added.length - b.added.length)) {
    const string = [program.name, ...added.map(({ term }) => term), letters]
      .filter(Boolean)
      .join(':');
    const value = extra && {
      address: extra.address,
      value: registerOf(encoding.settings, extra.field.register),
    };
    if (added.length > 0 && names.has(program.name)) continue;
    names.set(string, { name: program.name, string, ...(value && { extra: value }) });
  }
  return [...names.values()];
}
