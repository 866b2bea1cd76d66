import { parseNumber, type Row } from '@pmudb/scraper-base';
import type { HeaderRole, Role } from './columns.js';

/** A column, with what its header and its first cells show it to hold. */
export interface Column {
  header: string;
  role: Role | undefined;
  /** It may hold something else, so its cells are to be reported and not read. */
  isDoubtful?: true;
  /** It has no role, yet its numbers may be part of an encoding. */
  isUnread?: true;
  sample: string[];
}

const SETTING = /^(?:event ?(?:sel\w*)?|umask|cmask|inv\w*|edge\w*) ?=/i;
const BYTE = /^(?:0x[\da-f]{1,2}|[\da-f]{1,2}h|0[\da-f])$/i;
const FIELD_WORD = /mask|thresh|filter|config/i;

/** Of two columns that claim a role, the one whose header matches an earlier pattern has it. */
const PREFERRED = new Map<Role, RegExp[]>([
  ['event', [/code|sel/i, /encoding|event/i]],
  ['name', [/mnemonic|symbol/i]],
]);

function isCodes(sample: readonly string[]): boolean {
  return sample.length > 0 && sample.every((text) => /^0x/.test(text));
}

function roleOf(
  { header, sample }: Column,
  role: HeaderRole | undefined,
  hasName: boolean,
): Role | undefined {
  if ((!role || role === 'event') && sample.some((text) => SETTING.test(text))) return 'info';
  if (role === 'eventOrName') return hasName || isCodes(sample) ? 'event' : 'name';
  return role ?? (/^(?:unit|box)$/i.test(header) ? 'unit' : undefined);
}

function keepBestClaimant(columns: readonly Column[], role: Role, patterns: RegExp[]): void {
  const rivals = columns.filter((column) => column.role === role);
  const [best = rivals[0]] = patterns.flatMap((pattern) =>
    rivals.filter(({ header }) => pattern.test(header)),
  );
  // Beside a mnemonic, "Name" is a title.
  for (const rival of rivals)
    if (rival !== best) rival.role = role === 'name' ? 'brief' : undefined;
}

function numbersTheRows({ header, sample }: Column): boolean {
  return (
    /^(?:no|num|number|id)\W*$/i.test(header) && sample.every((text, at) => text === `${at + 1}`)
  );
}

function mayBeField({ role, header, sample }: Column): boolean {
  const isSet = (text: string): boolean => Boolean(parseNumber(text, 16));
  return (
    !role && sample.some((text) => BYTE.test(text) || (FIELD_WORD.test(header) && isSet(text)))
  );
}

/** Gives each role to one column. Headers alone cannot: "No." heads codes, or only counts rows. */
export function settleColumns(
  headers: readonly string[],
  roles: readonly (HeaderRole | undefined)[],
  rows: readonly Row[],
): Column[] {
  const columns = headers.map((header, at): Column => {
    const sample = rows.flatMap(({ cells }) => (!cells[at]?.spanned && cells[at]?.text) || []);
    const column = { header: header.trim(), role: undefined, sample };
    return { ...column, role: roleOf(column, roles[at], roles.includes('name')) };
  });
  const unknown = columns.filter(mayBeField);
  for (const [role, patterns] of PREFERRED) keepBestClaimant(columns, role, patterns);
  let hasMask = columns.some(({ role }) => role && /^(?:umask|info|eventAndUmask)$/.test(role));
  for (const column of unknown) {
    Object.assign(column, hasMask ? { isUnread: true } : { role: 'umask', isDoubtful: true });
    hasMask = true;
  }
  const code = columns.find(({ role }) => role === 'event');
  if (code && numbersTheRows(code)) code.isDoubtful = true;
  return columns;
}
