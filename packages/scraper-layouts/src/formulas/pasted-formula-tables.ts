import type { Claims } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import { formulaClaim } from './formula-claim.js';
import { tidyFormula } from './formula-extent.js';
import { metricName } from './formula-tables.js';
import type { TextLine } from './running-text.js';

const MAX_ROW_LENGTH = 300;
const MAX_TITLE_WORDS = 12;
const MAX_TITLE_LINES = 3;

const HEADER = /^(?=.{0,100}$).*\b(Metric|Monitor|Name|Event|Ratio)s?\b.*\b(Equation|Formula)$/;
/** Itanium's derived events end in .d, which marks their rows even where a paste has moved them. */
const DERIVED = /^([A-Z0-9_]+\.d) +(?=[A-Z])/;
const FORMULA_START = /(?<![^ ])(\( ?)*(\d+ ?\* ?\(?)?([A-Z][A-Z0-9]*_|[A-Z]{4,} [-+*/] )/;
const UNFINISHED = /[-–+*/(_]$/;

interface PastedRow {
  first: TextLine;
  symbol?: string;
  title: string[];
  formula: string;
}

function split(text: string): { symbol?: string; title: string; formula: string } {
  const [head = '', symbol] = DERIVED.exec(text) ?? [];
  const rest = text.slice(head.length);
  const start = FORMULA_START.exec(rest)?.index ?? rest.length;
  return { symbol, title: rest.slice(0, start).trim(), formula: rest.slice(start) };
}

function endsTable(line: TextLine): boolean {
  if (line.isHeading || line.isRow || line.text.length > MAX_ROW_LENGTH) return true;
  const { title, formula } = split(line.text);
  const prose = / [a-z]+ [a-z]+ /.test(formula.replace(/\[.*\]/, '')) || /[.:]$/.test(line.text);
  return (
    prose || /^(Table|Figure|Note)\b/.test(title) || title.split(/ +/).length > MAX_TITLE_WORDS
  );
}

function pastedRows(lines: readonly TextLine[]): PastedRow[] {
  const rows: PastedRow[] = [];
  let inTable = false;
  let row: PastedRow | undefined;
  for (const line of lines) {
    if (!inTable && !row && !/Equation|Formula|\.d /.test(line.text)) continue;
    const header = !line.isRow && HEADER.test(line.text);
    if (header || endsTable(line)) {
      [inTable, row] = [header, undefined];
      continue;
    }
    const { symbol, title, formula } = split(line.text);
    const open = row && (row.formula === '' || UNFINISHED.test(row.formula));
    const wrapped = formula === '' && /^[a-z(]/.test(title);
    if (row && /^[-–+*/]$/.test(title)) {
      row.formula += ` ${line.text}`;
    } else if (row && !symbol && (open || wrapped) && row.title.length < MAX_TITLE_LINES) {
      if (title) row.title.push(title);
      row.formula = `${row.formula} ${formula}`.trim();
    } else {
      row = symbol || inTable ? { first: line, symbol, title: [title], formula } : undefined;
      if (row) rows.push(row);
    }
  }
  return rows.filter(({ formula }) => formula !== '');
}

/** The same tables as text, where only the look of a word tells the formula from the title. */
export function pastedFormulaTables(
  lines: readonly TextLine[],
  context: LayoutContext,
): Partial<Claims>[] {
  return pastedRows(lines).flatMap(({ first, symbol, title, formula }) => {
    const words = metricName(title.join(' ').replace(/(?<=[a-z])\(/, ' ('));
    if (!symbol && words === '') return [];
    return formulaClaim({
      name: symbol ?? words,
      formula: tidyFormula(formula),
      ...(symbol && described({ brief: words })),
      ...originOf(context, first.place, first.section),
    });
  });
}
