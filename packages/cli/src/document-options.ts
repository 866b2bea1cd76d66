import { parsePages, type ReadingOptions } from '@pmudb/pipeline';
import { InvalidArgumentError, type Command } from 'commander';

export interface DocumentOptions {
  pages?: [first: number, last: number][];
  section?: string;
  base?: ReadingOptions['base'];
  column?: ReadingOptions['columns'];
  pmu?: string;
}

/** The options that were given, under the names that scrapers and manifests have for them. */
export function readingOptions({ base, column, pmu }: DocumentOptions): ReadingOptions {
  return { ...(base && { base }), ...(column && { columns: column }), ...(pmu && { pmu }) };
}

function numberBase(value: string): ReadingOptions['base'] {
  const base = ([2, 10, 16, 'bit'] as const).find((each) => String(each) === value);
  if (base) return base;
  throw new InvalidArgumentError('Expected 2, 10, 16 or bit.');
}

function columnRole(value: string, earlier: ReadingOptions['columns']): ReadingOptions['columns'] {
  const [, header, role] = /^(.+)=([^=]+)$/s.exec(value) ?? [];
  if (header && role) return { ...earlier, [header.trim()]: role.trim() };
  throw new InvalidArgumentError('Expected HEADER=ROLE, such as "Nr.=code".');
}

function pmuName(value: string): string {
  if (/^[!-~]+$/.test(value)) return value;
  throw new InvalidArgumentError('Expected the name of a PMU, such as uncore_imc.');
}

function pageRanges(value: string): [first: number, last: number][] {
  const ranges = /^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(value) ? parsePages(value.split(',')) : [];
  if (ranges.length > 0 && ranges.every(([first, last]) => first >= 1 && first <= last))
    return ranges;
  throw new InvalidArgumentError('Expected pages such as 12 or 19-64,70.');
}

/** Says what to read of a document and how, as a manifest would. */
export function withDocumentOptions(command: Command): Command {
  return command
    .option('--pages <ranges>', 'read only these pages of a PDF, such as 19-64,70', pageRanges)
    .option('--section <pattern>', 'keep only what stands under a caption or heading that matches')
    .option(
      '--base <base>',
      'the base of codes that do not show it: 2, 10, 16, or bit for bit numbers',
      numberBase,
    )
    .option(
      '--column <header=role>',
      'what a column holds: code, umask, name, description, ignore… (repeatable)',
      columnRole,
    )
    .option('--pmu <name>', 'the PMU of the events for which the document names none', pmuName);
}
