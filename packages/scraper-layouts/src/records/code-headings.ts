import { toHex } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import type { Findings } from './findings.js';
import {
  isInContents,
  isSectionHeading,
  MAX_HEADING_LENGTH,
  proseOf,
  type RecordLine,
} from './record-lines.js';
import { reportSwallowed } from './swallowed.js';

const CODE =
  /^(?:([•·▪*-]) ?|([A-Z]?\d{1,2}(?:\.\d{1,3}){1,6})\.? )?0x([0-9a-fA-F]{1,5})\b( ?,)? ?/;
/** Kerning can leave a space beside an underscore. A name may start with one, or with a digit. */
const NAME = /^(_?\d{0,3}[A-Z][A-Z0-9]+(?: ?_ ?[A-Z0-9]+|_\w+)*)(?:$|( ?[,:]) ?| (?:[-–—] )?)(.*)/;
/** The start of a record, wherever in a line it has got to. */
const CODE_AND_NAME = /\b0x([0-9a-fA-F]{1,5}) ?, ?\w*[A-Z]\w*_|^0x([0-9a-fA-F]{1,5}) ?,/g;
const ERRATUM = /\berratum (\d{6,8})\b/gi;

interface CodeHeading {
  line: RecordLine;
  code: number;
  name: string;
  title: RecordLine[];
  body: RecordLine[];
  /** A bullet only announces the heading that is to come. */
  isBullet: boolean;
  section: string | undefined;
}

function codeHeadingOf(
  line: RecordLine,
  section: string | undefined,
): CodeHeading | 'unread' | undefined {
  if (line.role === 'row' || line.text.length > MAX_HEADING_LENGTH) return undefined;
  const [prefix, bullet, number, digits = '', comma] = CODE.exec(line.text) ?? [];
  if (prefix === undefined) return undefined;
  const isHeading = line.role === 'heading' || number !== undefined;
  const [, name, secondComma, title = ''] = NAME.exec(line.text.slice(prefix.length)) ?? [];
  if (name === undefined) return isHeading ? 'unread' : undefined;
  // Without a heading's marks, only the commas tell it from a row of a table or a line of code.
  const hasTitle = /^[A-Z][a-z0-9A-Z-]* ?[a-zA-Z]/.test(title);
  const isMarked = title === '' ? comma && !secondComma : (comma ?? secondComma) && hasTitle;
  if (!isHeading && !isMarked) return undefined;
  return {
    line,
    code: parseInt(digits, 16),
    name: name.replaceAll(' ', ''),
    title: [{ ...line, text: title }],
    body: [],
    isBullet: bullet !== undefined,
    section,
  };
}

function findCodeHeadings(lines: readonly RecordLine[]): {
  entries: CodeHeading[];
  unread: RecordLine[];
} {
  const entries: CodeHeading[] = [];
  const unread: RecordLine[] = [];
  let open: CodeHeading | undefined;
  let section: string | undefined;
  lines.forEach((line, at) => {
    const entry = codeHeadingOf(line, section);
    if (entry && isInContents(lines, at)) open = undefined;
    else if (entry === 'unread') {
      unread.push(line);
      open = undefined;
    } else if (entry) {
      entries.push(entry);
      open = entry.isBullet ? undefined : entry;
    } else if (isSectionHeading(line)) {
      [open, section] = [undefined, line.text];
    } else if (open && line.role === 'text') {
      const hasTitle = open.title[0]?.text !== '';
      const wraps = hasTitle && open.body.length === 0 && !line.opens && /^[a-z]/.test(line.text);
      (wraps ? open.title : open.body).push(line);
    }
  });
  return { entries, unread };
}

/** Arm's "0x11, CPU_CYCLES, Cycles" headings, each followed by its description. */
export function readCodeHeadings(lines: readonly RecordLine[], findings: Findings): undefined {
  const { entries, unread } = findCodeHeadings(lines);
  // An entry of the contents has at most its page number under it.
  const headings = entries.filter(({ body }) => body.some(({ text }) => /[a-z]/.test(text)));
  // Manuals head opcodes, registers and error codes in the same way.
  const isAboutEvents = ({ title, body }: CodeHeading): boolean =>
    [...title, ...body].some(({ text }) => /\b(?:count(?:s|ed|er)?|events?)\b/i.test(text));
  if (headings.filter(isAboutEvents).length * 2 <= headings.length) return undefined;

  // Units may each have a record of one name and code, which an index lists under none of them.
  const keyOf = ({ code, name }: CodeHeading): string => `${code} ${name}`;
  const explained = new Set(headings);
  const read = new Set<string>();
  for (const entry of [...headings, ...entries]) {
    const { line, code, name, section } = entry;
    const [pmu] = line.pmus ?? [];
    const onPmu = `${keyOf(entry)} ${pmu}`;
    if (read.has(explained.has(entry) ? onPmu : keyOf(entry))) continue;
    read.add(keyOf(entry)).add(onPmu);
    if (!explained.has(entry)) {
      findings.report('unread-record', line, 'no section describes this name and code');
      continue;
    }
    const title = proseOf(entry.title).replace(/, event$/, '');
    const long = proseOf(entry.body);
    const errata = [...new Set([...long.matchAll(ERRATUM)].map(([, number = '']) => number))];
    findings.addEvent(line, {
      name,
      ...(title && { title }),
      fields: { event: toHex(code) },
      ...(errata.length > 0 && { errata }),
      ...described({ brief: title, long }),
      ...(pmu && { pmu }),
      ...(section && { section }),
    });
  }
  const codesIn = (text: string): number[] =>
    [...text.matchAll(CODE_AND_NAME)].map(([, named, bare]) => parseInt(named ?? bare ?? '', 16));
  reportSwallowed(
    headings.flatMap(({ title, body }) => [...title, ...body]),
    codesIn,
    findings,
  );
  for (const line of unread) findings.report('unread-record', line, 'no name follows the code');
}
