import { headerRole, namesAndCodes, type HeaderRole } from '../columns.js';

const MAX_WORDS = 16;
const MAX_CELL_WORDS = 3;

/**
 * Parts a header whose cells have run together into one line. Cells that wrap leave their first
 * halves on the line above: "Even In Edg" over "Event Name Description Umask t Cmask v e".
 */
export function splitHeaderLine(line: string, above: string): string[] | undefined {
  if (!/^(?:event )?(?:name|mnemonic) /i.test(line)) return undefined;
  const [words = [], halves = []] = [line, above].map((text) => text.split(' ', MAX_WORDS + 1));
  if (words.length > MAX_WORDS) return undefined;
  return cellsOf(words, halves, []) ?? cellsOf(words, [], []);
}

function cellsOf(
  words: readonly string[],
  halves: readonly string[],
  roles: readonly HeaderRole[],
): string[] | undefined {
  if (words.length === 0) return halves.length === 0 && namesAndCodes(roles) ? [] : undefined;
  for (let count = Math.min(MAX_CELL_WORDS, words.length); count > 0; count--) {
    for (const taken of halves.length > 0 ? [0, 1] : [0]) {
      const cell = [...halves.slice(0, taken), ...words.slice(0, count)].join(' ');
      const role = headerRole(cell);
      if (!role || roles.includes(role)) continue;
      const rest = cellsOf(words.slice(count), halves.slice(taken), [...roles, role]);
      if (rest) return [cell, ...rest];
    }
  }
  return undefined;
}
