import { isIdentifier, plainName } from '@pmudb/scraper-base';
import { textOf, type BodyRow } from './body-row.js';

/** The SDM lists what an event's unit mask selects after its name: "L2_LD.(Core, Prefetch)". */
const QUALIFIERS = /\.\s*\([^()]*\)$/;
/** It also writes N for the choice between the offcore registers 0 and 1. */
const REGISTER_SUFFIX = /^(OFF_?CORE_RESPONSE.*)_N$/;

/** A footnote's mark or a remark such as "(deprecated)", after what can only be a name. */
const REMARK = /(?<=^\w{1,99}[._][\w.]{1,200})(?: ?[*†‡]{1,3}| \([a-z ]{1,30}\)| ?\[\d\d?\])$/i;

/** "CPU_CLK_UNHALTED.*" is the event with whichever unit mask. */
const ANY_MASK = /(?<=^\w+)\.\*$/;

/** Two of the Pentium's events may share a code, each on its own counter. */
const COUNTER = /\s\(Counter\s?(\d)\)$/;

export function counterAfterName(row: BodyRow): string | undefined {
  return COUNTER.exec(textOf(row, 'name'))?.[1];
}

/** A row's name, then its aliases: lines that each begin with the same "EVENT." are not one name. */
export function namesOf(row: BodyRow): string[] {
  const text = row.cells.get('name')?.text.trim().replace(COUNTER, '').replace(ANY_MASK, '') ?? '';
  const lines = text.split('\n');
  const event = /^\w+\./.exec(text)?.[0];
  const printed = event && lines.every((line) => line.startsWith(event)) ? lines : [text];
  // "<Programmable>" stands for sub-events that are listed elsewhere.
  const mask = textOf(row, 'maskName').replace(/^<.*>$/, '');
  return [...new Set(printed.flatMap((part) => nameOf(part, mask) ?? []))];
}

/** Nothing for a title in words. */
function nameOf(event: string, mask: string): string | undefined {
  const parts = (mask.startsWith(`${event}.`) ? [mask] : [event, mask])
    .map((part) => unwrapped(part.trim().replace(QUALIFIERS, '').replace(REMARK, '')))
    .filter(Boolean);
  const name = plainName(parts.join('.'))
    .replace(/ ?([._]) ?/g, '$1')
    .replace(REGISTER_SUFFIX, '$1');
  // An underscore that was typed as a space: "FP_OPS.PACKED SINGLE".
  const whole = /^\w+\.[A-Z\d_.]+ [A-Z\d_]+$/.test(name) ? name.replace(' ', '_') : name;
  return isIdentifier(whole) ? whole : undefined;
}

/** Names wrap anywhere, titles only between words. */
function unwrapped(text: string): string {
  const isName = /_|\w\.\w/.test(text) || !/[a-z]|\w \w/.test(text);
  return text.replace(/\s+/g, (gap) => (isName && gap.includes('\n') ? '' : ' '));
}
