import { combineMasks } from '../encode/masks.js';
import { composeOffcore, selectOffcore } from '../encode/offcore.js';
import { EncodeError } from '../errors.js';
import { Modifiers } from '../parse/modifiers.js';
import { wordsOf } from '../parse/word.js';
import type { ListedEvent } from '../tables/event-index.js';
import { registerOf, storedNumber } from '../tables/field.js';
import type { Candidate, PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';
import type { SplitRegisters } from '../tables/split-registers.js';

/** The event that `compose` makes, or none if the encoder would refuse it. */
function attempt(compose: () => Program): Candidate[] {
  try {
    const program = compose();
    return [{ program, encoding: program.encoding }];
  } catch (error) {
    if (error instanceof EncodeError) return [];
    throw error;
  }
}

/** `EVENT:MASK1:MASK2`, where each bit of the unit mask is a listed mask of one event. */
function combinations(table: PmuTable, config: bigint): Candidate[] {
  const { layout, index } = table;
  const umask = config & (layout.fields.get('umask')?.mask ?? 0n);
  const masksByBit = Array.from({ length: 64 }, (_, bit) => umask & (1n << BigInt(bit)))
    .filter((bit) => bit !== 0n)
    .map((bit) =>
      table.withSelect((config ^ umask) | bit).map(({ program }) => index.heads.get(program.name)),
    );
  if (masksByBit.length < 2) return [];
  const isPlain = (entry: ListedEvent | undefined): boolean =>
    entry !== undefined && (table.programOf(entry).encoding.config & ~config) === 0n;
  return [...new Set(masksByBit[0]?.flatMap((head) => head?.group ?? []))].flatMap((group) => {
    const masks = masksByBit.flatMap(
      (heads) => heads.find((head) => head?.group === group && isPlain(head.mask))?.mask ?? [],
    );
    return masks.length === masksByBit.length
      ? attempt(() => combineMasks(table, group, masks))
      : [];
  });
}

/** `OFFCORE_RESPONSE_0:request:response`, where one of each makes up the value. */
function keywordPairs(table: PmuTable, { settings, extra }: SplitRegisters): Candidate[] {
  const number = extra?.select ? table.offcore.registers.indexOf(extra) : -1;
  if (!extra || number < 0) return [];
  const value = registerOf(settings, extra.field.register);
  const usable = table.offcore.keywords.filter(
    (keyword) =>
      (storedNumber(keyword.value) & ~value) === 0n &&
      keyword.registers?.includes(number) !== false,
  );
  const responses = usable.filter(({ kind }) => kind === 'response');
  const name = `OFFCORE_RESPONSE_${number}`;
  // A listed event of that name takes precedence over the keywords, so ask the encoder.
  const select = (request: string, response: string): Candidate[] =>
    attempt(() =>
      selectOffcore(table, wordsOf([name, request, response]), new Modifiers(table), 2),
    );
  const pairs = usable
    .filter(({ kind }) => kind === 'request')
    .flatMap((request) => responses.flatMap((response) => select(request.name, response.name)))
    .filter(({ encoding }) => registerOf(encoding.settings, extra.field.register) === value);
  return pairs.length > 0 ? pairs : attempt(() => composeOffcore(table, number, []));
}

/** Events that are not listed, but can be put together from what is. */
export function composedCandidates(table: PmuTable, split: SplitRegisters): Candidate[] {
  return [...combinations(table, registerOf(split.settings, 0)), ...keywordPairs(table, split)];
}
