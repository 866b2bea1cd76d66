// Writes the example's PDF. Run `pmudb source pin wren-guide` in examples/ after a change.
import { writeFileSync } from 'node:fs';
import { makePdf, table, withText } from './make-pdf.js';

const rows: string[][] = [
  ['Event Code', 'Umask', 'Event Name', 'Description'],
  ['01H', '01H', 'CYCLES.ALL', 'Counts cycles, except in sleep.'],
  ['02H', '01H', 'RETIRED.ALL', 'Counts instructions as they complete.'],
  ['10H', '01H', 'BRANCH.TAKEN', 'Counts branches that are taken.'],
  ['10H', '02H', 'BRANCH.MISPREDICTED', 'Counts branches after which the\npipeline has to refill.'],
  ['20H', '01H', 'DCACHE.HIT', 'Counts loads that hit the data cache.'],
  ['20H', '02H', 'DCACHE.MISS', 'Counts loads that miss the data cache.'],
];
const page = withText(
  table({ xs: [50, 130, 190, 350, 600], top: 120, rows, rules: 'all' }),
  [50, 70, 'Wren, an invented core: tuning guide', { size: 16, bold: true }],
  [50, 110, 'Table 1. Performance events', { bold: true }],
);
writeFileSync('examples/documents/wren-guide/wren.pdf', (await makePdf([page])).bytes);
