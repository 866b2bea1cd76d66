import { groupBy, toHex, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { reporter, runsOf, type Line } from '@pmudb/scraper-base';
import { positionOf } from './positions.js';

/** Vendors leave gaps too, so only a short one in a list that has few of them is suspect. */
const MAX_GAP = 8n;
const MIN_CODES = 8;
const MAX_GAPS_PER_CODE = 0.1;
const EXPLAINS = /reserv|unused|undefined|not (?:used|implemented)|保留|未[定使]|予約/i;

/** Codes count up by one, or where they are single bits, by one bit. */
function ranksOf(events: readonly EventClaim[]): { ranks: bigint[]; areBits: boolean } {
  const codes = events.map(({ fields }) => BigInt(fields.event ?? 0));
  const areBits = codes.every((code) => code > 0n && (code & (code - 1n)) === 0n);
  return {
    ranks: areBits ? codes.map((code) => BigInt(code.toString(2).length - 1)) : codes,
    areBits,
  };
}

/** A gap in a run of codes, where nothing between its sides is reserved or already reported. */
export function gaps({ events, diagnostics: known }: Claims, lines: readonly Line[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const explained = [
    ...known.flatMap(({ locator }) => (locator ? positionOf(locator) : [])),
    ...lines.flatMap(({ text, place }) => (EXPLAINS.test(text) ? positionOf(place) : [])),
  ];
  const coded = events.filter(({ fields }) => fields.event !== undefined);
  for (const list of groupBy(coded, ({ section, pmu }) => `${section} ${pmu}`).values()) {
    const firsts = runsOf(
      list,
      (event, previous) => event.fields.event === previous.fields.event,
    ).map(([first]) => first);
    const { ranks, areBits } = ranksOf(firsts);
    const breaks = firsts.flatMap((event, at) => {
      const [before = 0n, rank = 0n] = [ranks[at - 1], ranks[at]];
      const [low, high] = before < rank ? [before, rank] : [rank, before];
      return at > 0 && high - low !== 1n
        ? { event, previous: firsts[at - 1] ?? event, low, high }
        : [];
    });
    if (firsts.length < MIN_CODES || breaks.length > Math.max(1, MAX_GAPS_PER_CODE * firsts.length))
      continue;
    const listed = new Set(ranks);
    for (const { event, previous, low, high } of breaks) {
      const [from = 0, to = 0] = [previous, event].map(({ locator }) => positionOf(locator));
      // A new block of codes starts at a round number.
      const startsBlock = high % 8n === 0n && high - low > 2n;
      if (
        high - low > MAX_GAP + 1n ||
        startsBlock ||
        listed.has(low + 1n) ||
        explained.some((at) => at >= from && at <= to)
      )
        continue;
      const missing = [...new Set([low + 1n, high - 1n])].map((rank) =>
        areBits ? `bit ${rank}` : toHex(rank),
      );
      const message = `the run of codes skips ${missing.join(' to ')}: the document leaves it out, or its row was lost`;
      reporter(diagnostics, event.locator)('unread', 'gap-in-codes', message);
    }
  }
  return diagnostics;
}
