import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inTemporaryFolder, pmudb } from '@pmudb/testing';
import { expect, it } from 'vitest';

function review(text: string, out: string = 'review.html') {
  return inTemporaryFolder((folder) => {
    writeFileSync(join(folder, 'document'), text);
    const result = pmudb(['scrape', 'document', '--json', '--review', out], { cwd: folder });
    return { ...result, page: readFileSync(join(folder, out), 'utf8') };
  });
}

/** The document's text in each marked row, and the notes beside it. */
const markedRows = (page: string, kind: string) =>
  page
    .split('<div class="row ')
    .filter((row) => row.startsWith(kind))
    .map((row) =>
      row
        .replace(/^[^>]*>|<script[^]*/g, '')
        .replace(/<[^>]*>/g, ' ')
        .replace(/\s+/g, ' '),
    );

it.each([
  ['CSV', 'Event Name,Event Code\nGEAR.TURN,0x1A\nGEAR.SLIP,0x1B\n', '0x1B'],
  [
    'HTML on one line',
    '<table><tr><th>Event Name<th>Event Code<tr><td>GEAR.TURN<td>0x1A<tr><td>GEAR.SLIP<td>0x1B</table>',
    '0x1B',
  ],
  ['Markdown', '|Event Name|Event Code|\n|-|-|\n|GEAR.TURN|0x1A|\n|GEAR.SLIP|0x1B|\n', '0x1B'],
  ['text', 'GEAR.TURN\n(Event 1AH) Turns.\nGEAR.SLIP\n(Event 1BH) Slips.\n', 'GEAR.SLIP'],
  [
    'JSON',
    '[\n{"EventName":"GEAR.TURN","EventCode":"0x1A"},\n{"EventName":"GEAR.SLIP","EventCode":"0x1B"}\n]',
    '0x1B',
  ],
])('shows each event beside its place in %s', async (_, text, printed) => {
  const { status, stdout, page } = await review(text);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).events).toHaveLength(2);
  const rows = markedRows(page, 'read');
  expect(rows).toHaveLength(2);
  expect(rows[1]).toMatch(new RegExp(`${printed}.* GEAR.SLIP event=0x1b`));
});

it('writes the page even when nothing was read', async () => {
  const { status, page } = await review('Event Name,Event Code\nGEAR.TURN,ask us\n');
  expect(status).toBe(1);
  expect(markedRows(page, 'unread').join()).toContain('Not read:');
});

it('does not write over the document', async () => {
  const text = 'Event Name,Event Code\nGEAR.TURN,0x1A\n';
  const { status, stderr, page } = await review(text, 'document');
  expect([status, page]).toEqual([1, text]);
  expect(stderr).toContain('would replace the document');
});
