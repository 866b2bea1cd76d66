import { looksLikeEventName, plainName, runsOf, type Line, type Table } from '@pmudb/scraper-base';
import { INFO_LINE, INFO_START } from '../../programming/additional-info.js';
import { rowOf } from './pasted.js';

const HEADER = ['Event Name', 'Description', 'Additional Info'];
const MAX_LINES_IN_ROW = 40;

/** The name that a line opens with. A wrapped description may start with one too, and go on in lower case. */
function leadingName(text: string): string | undefined {
  const [, name = ''] =
    /^\W{0,4}([\w.]+)(?:\s*$|\t| +[^a-z ])/.exec(plainName(text.slice(0, 300))) ?? [];
  const isName = looksLikeEventName(name) && /[._]/.test(name) && name.search(INFO_START) !== 0;
  return isName ? name : undefined;
}

/** Rows that were pasted without their header: a name, a description, then "EventSel=…". */
export function settingRows(lines: readonly Line[]): Table[] {
  if (!lines.some(({ text }) => INFO_START.test(text))) return [];
  const rows = runsOf(lines, ({ text }) => !leadingName(text)).flatMap((run) => {
    const [first] = run;
    const name = leadingName(first.text);
    const text = plainName(
      run
        .slice(0, MAX_LINES_IN_ROW)
        .map((line) => line.text)
        .join('\n'),
    );
    const start = text.search(INFO_START);
    // A manual's prose names a fixed counter in the middle of a sentence.
    if (!name || start < 0 || (first.place.page && !/^EventSel/i.test(text.slice(start))))
      return [];
    const [settings = '', ...rest] = text.slice(start).split('\n');
    const end = rest.findIndex((line) => !INFO_LINE.test(line));
    const description = text.slice(text.indexOf(name) + name.length, start);
    return rowOf(
      [name, description, [settings, ...rest.slice(0, end < 0 ? undefined : end)].join('\n')],
      first.place,
    );
  });
  const place = rows[0]?.place;
  const hasCodes = rows.some(({ cells }) => /^EventSel/i.test(cells[2]?.text ?? ''));
  return place && hasCodes ? [{ kind: 'table', rows: [rowOf(HEADER, place), ...rows], place }] : [];
}
