import { didYouMean, PmudbError, suggest } from '@pmudb/model';
import { collapseSpaces, modifierField, type ReadingOptions } from '@pmudb/scraper-base';
import { headerRole, type Role } from './columns.js';

const ROLES: ReadonlyMap<string, Role> = new Map<string, Role>([
  ['code', 'event'],
  ['event', 'event'],
  ['bit', 'bit'],
  ['umask', 'umask'],
  ['name', 'name'],
  ['title', 'name'],
  ['mask-name', 'maskName'],
  ['brief', 'brief'],
  ['description', 'description'],
  ['remarks', 'comment'],
  ['settings', 'info'],
  ['counters', 'counters'],
  ['pmu', 'pmu'],
  ['unit', 'pmu'],
  ['msr-address', 'msrAddress'],
  ['msr-value', 'msrValue'],
  ['ignore', 'ignore'],
  ...['cmask', 'inv', 'edge', 'any', 'event_ext', 'umask_ext'].map((field): [string, Role] => [
    field,
    `field:${field}`,
  ]),
]);

function roleNamed(header: string, word: string): Role {
  if (/^field:[a-z]\w*$/.test(word)) return word as Role;
  const field = modifierField(word);
  const role =
    ROLES.get(word.toLowerCase()) ?? (field ? (`field:${field}` as const) : headerRole(word));
  if (role && role !== 'eventOrName') return role;
  const hint =
    didYouMean(suggest(word, ROLES.keys())) ||
    `; the roles are ${[...ROLES.keys()].join(', ')} and field:NAME`;
  throw new PmudbError('unknown-role', `--column ${header}=${word}: there is no such role${hint}`);
}

function names(key: string, header: string, at: number): boolean {
  const squeezed = (text: string): string => text.replace(/\s/g, '').toLowerCase();
  return squeezed(key) === squeezed(header) || key === String(at + 1);
}

/** The role that the user gave each of these columns, by its header or its number. */
export function givenRoles(
  headers: readonly string[],
  { columns = {} }: ReadingOptions,
): (Role | undefined)[] {
  const given = Object.entries(columns);
  return headers.map((header, at) => {
    const [key, word] = given.find(([key]) => names(key, header, at)) ?? [];
    return key && word ? roleNamed(key, word) : undefined;
  });
}

/** Refuses an option for a column that no table has. */
export function checkGivenColumns(
  tables: readonly (readonly string[])[],
  { columns = {} }: ReadingOptions,
): void {
  for (const [key, word] of Object.entries(columns)) {
    roleNamed(key, word);
    if (tables.some((headers) => headers.some((header, at) => names(key, header, at)))) continue;
    const hint = didYouMean(suggest(collapseSpaces(key), new Set(tables.flat())));
    throw new PmudbError(
      'unknown-column',
      `--column ${key}=${word}: no table has that column${hint}`,
    );
  }
}
