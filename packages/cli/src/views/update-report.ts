import { headline, renderMarkdown, renderText, type Diff } from '@pmudb/diff';
import { codeSpan, escapeMarkdown, groupBy, printableLine } from '@pmudb/model';
import type { CpuNews, UpdateReport } from '@pmudb/pipeline/update';
import { colours, count } from '../terminal.js';

/** GitHub refuses a body of more than 65,536 characters. */
export const PULL_REQUEST_LENGTH: number = 60_000;
/** For each of the lists around the diff, so that they leave it room. */
const LIST_LENGTH = 5000;

/** Sets text that comes from a document: as a name, or as prose. */
type Quotes = Record<'code' | 'prose', (text: string) => string>;
type List = [title: string, lines: string[]];

/** The lists that go before the breaking changes, after them, and at the end. */
function listsOf(report: UpdateReport, { code, prose }: Quotes): [List[], List[], List[]] {
  const cpu = ({ id, name }: CpuNews): string =>
    name === id ? code(id) : `${code(id)} (${prose(name)})`;
  const others = ({ hasOtherSources }: CpuNews): string =>
    hasOtherSources ? '; other sources have it' : '';
  const undescribed = `; no CPU file describes it, so check its register layout and run ${code('pmudb cpu add')}`;
  const corrections = groupBy(
    report.corrections,
    ({ outcome, source, cpu }) => `${outcome} ${source} ${cpu}`,
  );
  const short = (revision: string = ''): string =>
    code(revision.replace(/^([0-9a-f]{12})[0-9a-f]{28,}$/, '$1'));
  return [
    [
      [
        'New CPUs',
        report.newCpus.map(
          (each) =>
            `${cpu(each)}, in ${code(each.source)}${others(each)}${each.isDescribed ? '' : undescribed}`,
        ),
      ],
      [
        'Vanished CPUs',
        report.vanishedCpus.map((each) => `${cpu(each)}, from ${code(each.source)}${others(each)}`),
      ],
      [
        'Renamed CPUs',
        report.renamedCpus.map(
          ({ id, upstream }) =>
            `${code(id)} is now ${code(upstream)} upstream; it keeps its id and its package, and answers to both names`,
        ),
      ],
      [
        'Not read',
        report.unread.map(({ source, message }) => `${code(source)}: ${prose(message)}`),
      ],
      [
        'Not fully compared',
        report.uncompared.map(
          ({ source, hasBaseline }) =>
            `${code(source)}: its earlier documents are not at hand, so ${hasBaseline ? "only the baseline's facts were compared" : 'all that it says counts as new'}`,
        ),
      ],
    ],
    [
      [
        'Corrections',
        [...corrections.values()].flatMap((all) =>
          all[0]?.outcome === 'retired'
            ? `${code(all[0].source)}, ${code(all[0].cpu)}: retired, as upstream now has the corrected value: ${all.map(({ event }) => code(event)).join(', ')}`
            : all.map(
                ({ source, cpu, event, cause }) =>
                  `${code(source)}, ${code(cpu)}: the shipped correction of ${code(event)} no longer applies: ${prose(cause)}`,
              ),
        ),
      ],
      [
        'New conflicts',
        report.conflicts.map(
          ({ cpu, name, field }) => `${code(cpu)}: ${code(name)}: ${code(field)}`,
        ),
      ],
      [
        'New warnings',
        report.warnings.map(
          ({ cpu, locator, message }) => `${code(locator ?? cpu ?? 'build')}: ${prose(message)}`,
        ),
      ],
    ],
    [
      [
        'Pins',
        report.sources.map(
          ({ id, from, to, files }) =>
            `${code(id)}: ${count(files, 'file')} changed${from && to && from !== to ? `, ${short(from)} → ${short(to)}` : ''}`,
        ),
      ],
    ],
  ];
}

/** The breaking changes and the rest. CPUs that came or went whole are listed before both. */
function partsOf({ bump, changes }: UpdateReport): [Diff, Diff] {
  const listed = changes.filter(
    ({ subject, kind }) => subject !== 'cpu' || (kind !== 'added' && kind !== 'removed'),
  );
  return [
    { bump, changes: listed.filter((change) => change.bump === 'major') },
    { bump, changes: listed.filter((change) => change.bump !== 'major') },
  ];
}

function isFilled([, lines]: List): boolean {
  return lines.length > 0;
}

export function updateText(report: UpdateReport): string {
  const [first, middle, last] = listsOf(report, { code: printableLine, prose: printableLine }).map(
    (lists) =>
      lists.filter(isFilled).map(([title, lines]) => [colours.bold(title), ...lines].join('\n  ')),
  );
  const [breaking, rest] = partsOf(report).map((diff) =>
    renderText(diff, { colours, nameCpus: true, withoutHeadline: true }),
  );
  return [headline(report), first, breaking, middle, rest, last]
    .flat()
    .filter(Boolean)
    .join('\n\n');
}

function markdownList([title, lines]: List): string {
  let room = LIST_LENGTH;
  const items = lines.map((line) => `- ${line}`).filter((item) => (room -= item.length + 1) >= 0);
  const cut = lines.length - items.length;
  return `### ${title}\n\n${[...items, ...(cut > 0 ? [`- ${cut} not shown`] : [])].join('\n')}`;
}

export function updateMarkdown(report: UpdateReport): string {
  const lists = listsOf(report, { code: codeSpan, prose: escapeMarkdown }).map((each) =>
    each.filter(isFilled).map(markdownList),
  );
  let maxLength = PULL_REQUEST_LENGTH - lists.flat().join('\n\n').length;
  const [breaking, rest] = partsOf(report).map((diff) => {
    const text = renderMarkdown(diff, { nameCpus: true, withoutHeadline: true, maxLength });
    maxLength -= text.length;
    return text;
  });
  const [first, middle, last] = lists;
  return [headline(report), first, breaking, middle, rest, last]
    .flat()
    .filter(Boolean)
    .join('\n\n');
}
