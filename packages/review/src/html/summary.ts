import { groupBy, type Claims } from '@pmudb/model';
import { placeOf, type Finding } from '../findings.js';
import { markup, type Content, type Markup } from './markup.js';
import { gravestOf, KIND_LABELS, type Part } from './note.js';

/** More remarks of one kind than this are folded under the first. */
const MAX_OPEN_ROWS = 5;
const MAX_MAP_CELLS = 400;

export const counted = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;

function linkTo(finding: Finding, hasFiles: boolean): Markup {
  const { number } = placeOf(finding);
  const unit = finding.locator.includes('#page=') ? 'page' : 'line';
  const text = hasFiles || !number ? finding.locator || 'the input' : `${unit} ${number}`;
  return markup`<a href="#${finding.id}">${text}</a>`;
}

function tableOf(rows: Content[][]): Markup {
  const body = rows.map(
    (cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  return markup`<table>${body}</table>`;
}

function listOf(kind: Finding['kind'], title: string, rows: Content[][]): Content {
  return (
    rows.length > 0 &&
    markup`<div class="list ${kind}"><h2>${title}</h2><div>${tableOf(rows)}</div></div>`
  );
}

/** The rarest kinds come first, since a hundred rows with one cause take a single look. */
function remarkRows(findings: readonly Finding[], hasFiles: boolean): Content[][] {
  const groups = [...groupBy(findings, ({ group }) => group ?? '').values()];
  return groups
    .sort((a, b) => a.length - b.length)
    .flatMap((own) => {
      const rows = own.map((each): Content[] => [linkTo(each, hasFiles), each.label]);
      const [first = [], ...others] = rows;
      if (rows.length <= MAX_OPEN_ROWS) return rows;
      return [
        first,
        [
          '',
          markup`<details><summary>${others.length} more of this kind</summary>${tableOf(others)}</details>`,
        ],
      ];
    });
}

/** `findings` are in the order of the document. */
export function summaryOf(
  name: string,
  claims: Claims,
  findings: readonly Finding[],
  hasFiles: boolean,
): Markup {
  const byKind = groupBy(findings, ({ kind }) => kind);
  const [read = [], warnings = [], unread = []] = (['read', 'warning', 'unread'] as const).map(
    (kind) => byKind.get(kind),
  );
  const uncoded = claims.events.filter(({ fields }) => Object.keys(fields).length === 0).length;
  const incomplete = claims.events.filter(({ needs }) => needs).length;
  const facts = [
    `Read as ${claims.format}: ${counted(claims.events.length, 'event')}`,
    uncoded > 0 && `${uncoded.toLocaleString('en-US')} of them with no code`,
    incomplete > 0 && `${incomplete.toLocaleString('en-US')} of them in need of another value`,
    claims.metrics.length > 0 && counted(claims.metrics.length, 'metric'),
    claims.matrix.length > 0 && counted(claims.matrix.length, 'offcore keyword'),
    unread.length === 0
      ? 'nothing listed as unread'
      : `${counted(unread.length, 'place')} not read`,
  ];
  const sections = [...groupBy(read, (each) => each.group ?? (hasFiles ? placeOf(each).path : ''))];
  const sectionRows = sections.map(([section, own]) => [
    own[0] && linkTo(own[0], hasFiles),
    markup`${section || 'Under no heading'} <span class="faint">(${own.length})</span>`,
  ]);
  return markup`<section id="summary"><h1>${name}</h1><p>${facts.filter(Boolean).join(', ')}.</p>
<p class="faint">What was read stands beside the place that prints it. Click it for its description and other facts. An event with no mark was not read.</p>
${listOf('unread', `${KIND_LABELS.unread}: ${counted(unread.length, 'place')}`, remarkRows(unread, hasFiles))}
${listOf('warning', counted(warnings.length, 'warning'), remarkRows(warnings, hasFiles))}
${listOf('read', `${KIND_LABELS.read}: ${counted(sections.length, 'section')}`, sectionRows)}</section>`;
}

/** The bar that stays in view: steps to the next unread place, and a map of the whole document. */
export function barOf(parts: readonly Part[], findings: readonly Finding[]): Markup {
  const size = Math.ceil(parts.length / MAX_MAP_CELLS);
  const cells = parts.map(({ id, title }, at) => {
    if (at % size !== 0) return undefined;
    const own = parts.slice(at, at + size).flatMap((part) => part.findings);
    const target = own.find(({ kind }) => kind === gravestOf(own) && kind !== 'read')?.id ?? id;
    return markup`<a class="${gravestOf(own)}" href="#${target}" title="${title}" data-part="${id}" tabindex="-1"></a>`;
  });
  const steps = (kind: Finding['kind'], noun: string, key: string): Content => {
    const amount = findings.filter((finding) => finding.kind === kind).length;
    return (
      amount > 0 &&
      markup`<span class="steps ${kind}" data-kind="${kind}" data-key="${key}"><button title="Previous (Shift+${key.toUpperCase()})" aria-label="Previous ${noun}">↑</button><button>Next ${noun} <kbd>${key}</kbd></button> <output>${amount}</output></span>`
    );
  };
  return markup`<header><a href="#summary">Summary</a>${steps('unread', 'unread', 'n')}${steps('warning', 'warning', 'w')}<nav aria-label="Map of the document">${cells}</nav></header>`;
}
