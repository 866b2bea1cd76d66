import { isNumberCell, type LineRow } from './line-rows.js';

/** The name and event code of the row above. */
export interface Above {
  name: string;
  event: string;
}

/** What is known of a table's columns of numbers. */
export interface NumberColumns {
  count: number;
  /** Which of them holds the event code. */
  event: number;
}

function stemOf(name: string): string {
  return name.split('.', 1)[0] ?? '';
}

/**
 * Parts a row's description from its numbers, or gives nothing where that is open to doubt. An
 * event cell that repeats the one above may be empty, and a description may end in a number.
 */
export function cellsOfRow(
  { name, words }: LineRow,
  { count, event }: NumberColumns,
  above: Above | undefined,
): { description: string; numbers: string[] } | undefined {
  const take = (length: number): { description: string; numbers: string[] } | undefined => {
    const numbers = words.slice(-length);
    if (numbers.length < length || !numbers.every(isNumberCell)) return undefined;
    const description = words.slice(0, -length);
    // "Fixed" stands above "Ctr", on the line before.
    const isFixed = numbers.includes('Ctr');
    return {
      description: description.filter((word) => !isFixed || word !== 'Fixed').join(' '),
      numbers: numbers.map((cell) => (cell === 'Ctr' ? 'Fixed Ctr' : cell)),
    };
  };
  const full = take(count);
  // Pasted text loses pages, so a code is carried down only within one event's masks.
  if (!above || stemOf(above.name) !== stemOf(name) || count < 2) return full;
  const short = take(count - 1);
  const carried = short && { ...short, numbers: short.numbers.toSpliced(event, 0, above.event) };
  const [doubtful] = full?.numbers ?? [];
  if (!full || doubtful === undefined) return carried;

  // Prose does not write 01 or 3C, and a number that it ends in is usually in the name: PORT1.
  if (!/^(?:0|[1-9]\d*)$/.test(doubtful) || full.numbers[event] === above.event) return full;
  if (above.event.startsWith('Fixed') || full.numbers[event]?.startsWith('Fixed')) return full;
  return name.slice(stemOf(name).length).includes(doubtful) ? carried : undefined;
}
