import { expect, it } from 'vitest';
import { splitLines } from './lines.js';
import { pageFurniture } from './page-furniture.js';

const pages = (count: number, page: (number: number) => string) =>
  Array.from({ length: count }, (_, at) => page(at + 1)).join('\n');
const marked = (number: number) => `Body ${number}.\n3-${number} Gear Events\n\nPage ${number}`;

it.each([
  ['markers and the footers above them', 'marked', pages(5, marked), pages(5, (n) => `Body ${n}.`)],
  ['too few markers', 'marked', 'Body.\nPage 1\nMore.', 'Body.\nPage 1\nMore.'],
  ['a bare number where cells are expected', 'marked', 'GEARS\n12', 'GEARS\n12'],
  ['numbers and a head that recurs', 'bare', 'One\n1\nGuide\nTwo\nB-2\nGuide', 'One\nTwo'],
  ['a name that recurs beside numbers', 'bare', '1\nGEARS_IN\n2\nGEARS_IN', 'GEARS_IN\nGEARS_IN'],
] as const)('%s', (_, numbers, text, body) => {
  const lines = splitLines(text).filter((line) => line.text);
  const furniture = pageFurniture(lines, numbers);
  expect(lines.filter((line) => !furniture.has(line)).map((line) => line.text)).toEqual(
    body.split('\n'),
  );
});
