import { proseOf, type RecordLine } from '../record-lines.js';

const SPELLINGS = {
  title: 'Title',
  // Justified lines space this one out.
  category: 'C ?a ?t ?e ?g ?o ?r ?y',
  code: 'Event ?Code',
  umask: 'U(?:nit )?mask',
  extraSelect: 'Extra Select(?: Bit)?',
  pmcs: 'PMC ?/ ?PMD',
  counters: 'Register Restrictions?|Counters?|PERF_CTL',
  increment: 'Max\\.? ?Inc(?:rement)?\\.? ?/ ?Cyc(?:le)?',
  filter: 'Filter Dep(?:endency)?',
  qualification: 'Qualification|IAR ?/ ?DAR ?/ ?OPC',
  capture: 'MT Capture Type',
  definition: 'Definition',
  note: 'NOTE',
} as const;

export type Label = keyof typeof SPELLINGS;

const ANY = Object.entries(SPELLINGS)
  .map(([label, spelling]) => `(?<${label}>${spelling})`)
  .join('|');
/** Symbol fonts put their bullet in the private use area. */
const BULLET = '[•·▪■●*\\uf0b7\\uf0a7-]';
const LEADING = new RegExp(`^(?<bullet>${BULLET} ?)?(?:${ANY})(?<colon> ?:)?(?![\\w/])`, 'i');
const INLINE = new RegExp(`\\b(?:${ANY}) ?:`, 'gi');
const STARTS_BULLET = new RegExp(`^${BULLET}`);

function labelOf(match: RegExpMatchArray): Label | undefined {
  return (Object.keys(SPELLINGS) as Label[]).find((label) => match.groups?.[label] !== undefined);
}

/** The label that a line starts with, and its value. */
export function leadingLabel({ text }: Pick<RecordLine, 'text'>): [Label, string] | undefined {
  const match = LEADING.exec(text);
  const label = match && labelOf(match);
  if (!label) return undefined;
  const value = text.slice(match[0].length).trim();
  // Some manuals set the label in bold and print no colon.
  const marked = match.groups?.colon ?? match.groups?.bullet;
  const setApart = /^(?:Title|Category|Event Code|Definition|NOTE) [A-Z0-9]/.test(text);
  return marked || setApart ? [label, value] : undefined;
}

export function isBulleted({ text }: RecordLine): boolean {
  return STARTS_BULLET.test(text);
}

export interface Labelled {
  value: string;
  line: RecordLine;
}

/** Several labels may share a bullet: "Event Code: 0x38, Umask: xx11, PMC/PMD: 4, 5". */
function splitInline(first: Label, text: string): [Label, string][] {
  const matches = [...text.matchAll(INLINE)];
  const tidy = (from: number, to?: number): string =>
    text
      .slice(from, to)
      .trim()
      .replace(/^[.,;] ?| ?[.,;]$/g, '');
  return [
    [first, tidy(0, matches[0]?.index)],
    ...matches.map((match, at): [Label, string] => [
      labelOf(match) ?? first,
      tidy(match.index + match[0].length, matches[at + 1]?.index),
    ]),
  ];
}

const PROSE: ReadonlySet<Label> = new Set(['definition', 'note']);

const SETTING = new RegExp(
  String.raw`(?:^${BULLET} ?|, ?)([a-z][\w ./]{0,24}): ?(?:0x[\da-f]+|[\da-f]+h|b[01x]+|\d+)(?=[,.]?$|,)`,
  'gi',
);

/** The labels in this line that are not known and have a number, which may be register bits. */
export function unknownSettings(line: RecordLine): string[] {
  const [label] = leadingLabel(line) ?? [];
  if (label ? PROSE.has(label) || label === 'title' : !isBulleted(line)) return [];
  return [...line.text.matchAll(SETTING)]
    .map(([, name = '']) => name.trim())
    .filter((name) => !leadingLabel({ text: `${name}:` }));
}

/** The labelled values of one record. Prose runs on to the next label; the rest end with their paragraph. */
export function labelledValues(lines: readonly RecordLine[]): Map<Label, Labelled> {
  const bullets: { label: Label; line: RecordLine; lines: RecordLine[]; ended?: true }[] = [];
  for (const line of lines) {
    const [label, value = ''] = leadingLabel(line) ?? [];
    const last = bullets.at(-1);
    const wrapsProse = last && PROSE.has(last.label) && isBulleted(last.line) && !isBulleted(line);
    if (label && !(wrapsProse && !line.opens)) {
      bullets.push({ label, line, lines: [{ ...line, text: value }] });
    } else if (last && !last.ended) {
      const awaitsValue = /[:,]$/.test(last.lines.at(-1)?.text ?? '');
      if (PROSE.has(last.label) || !line.opens || awaitsValue) last.lines.push(line);
      else last.ended = true;
    }
  }
  const values = new Map<Label, Labelled>();
  for (const { label, line, lines: own } of bullets) {
    const text = proseOf(own);
    for (const [key, value] of PROSE.has(label)
      ? [[label, text] as const]
      : splitInline(label, text)) {
      const known = values.get(key);
      if (!known) values.set(key, { value, line });
      else if (PROSE.has(key)) known.value += `\n\n${value}`;
    }
  }
  return values;
}
