import { toHex, type Hex } from '@pmudb/model';
import { parseNumber } from '@pmudb/scraper-base';

const PLAIN_HEX = /^0x(?:0|[1-9a-f][0-9a-f]{0,15})$/;

/** Decimal unless marked, as in every JSON event file. */
export function hexOf(text: string): Hex | undefined {
  if (PLAIN_HEX.test(text)) return text;
  const value = parseNumber(text, 10);
  return value === undefined ? undefined : toHex(value);
}

export function hexListOf(text: string): Hex[] | undefined {
  const values = text.split(',').map(hexOf);
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** The ways in which Intel's files say "nothing". */
export function isBlank(text: string): boolean {
  return text.length <= 4 && /^(?:|0|na|n\/a|null|none|tbd)$/i.test(text);
}
