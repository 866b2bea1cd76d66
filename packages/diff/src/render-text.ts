import { printableLine } from '@pmudb/model';
import type { Diff } from './change.js';
import { BUMP_TITLES, entryLine, headline, sectionsOf, type RenderOptions } from './report.js';

type Paint = (text: string) => string;

export interface TextOptions extends RenderOptions {
  colours?: Record<'bold' | 'red' | 'green' | 'dim', Paint>;
}

const COLOUR_OF = { major: 'red', minor: 'green', patch: 'dim' } as const;

/** For a terminal, with what breaks users first. */
export function renderText(diff: Diff, { colours, nameCpus }: TextOptions = {}): string {
  const bold = colours?.bold ?? String;
  const lines = sectionsOf(diff, nameCpus).flatMap(({ bump, title, entries }, index, sections) => {
    const paint = colours?.[COLOUR_OF[bump]] ?? String;
    return [
      ...(sections[index - 1]?.bump === bump ? [] : ['', bold(paint(BUMP_TITLES[bump]))]),
      `  ${bold(`${title} (${entries.length})`)}`,
      ...entries.map((entry) => `    ${paint(entryLine(entry, printableLine))}`),
    ];
  });
  return [headline(diff), ...lines].join('\n');
}
