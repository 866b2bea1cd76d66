import type { RecordLine } from './record-lines.js';

/**
 * Some pastes put each cell of a table on a line of its own. This rejoins a line that holds only
 * a number with its neighbour on the side given, if `fits` accepts that. Numbers on adjacent lines
 * show that the paste went down the columns, and are left alone: nothing says whose they are.
 */
export function joinCellLines(
  lines: readonly RecordLine[],
  side: 'before' | 'after',
  isNumber: (text: string) => boolean,
  fits: (neighbour: string, other: string) => boolean,
): RecordLine[] {
  const joined: RecordLine[] = [];
  const step = side === 'before' ? -1 : 1;
  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    const [neighbour, other = ''] = [lines[at + step], lines[at - step]?.text];
    const joins =
      line.role === 'text' &&
      neighbour?.role === 'text' &&
      isNumber(line.text) &&
      ![neighbour.text, other].some(isNumber) &&
      fits(neighbour.text, other);
    if (!joins) joined.push(line);
    else if (side === 'before') {
      joined[joined.length - 1] = { ...neighbour, text: `${neighbour.text} ${line.text}` };
    } else {
      joined.push({ ...line, text: `${line.text} ${neighbour.text}` });
      at++;
    }
  }
  return joined;
}
