import { printableLine } from '@pmudb/model';
import type { Diff } from './change.js';
import { BUMP_TITLES, lineText, headline, sectionsOf, type RenderOptions } from './report.js';

type Paint = (text: string) => string;

export interface TextOptions extends RenderOptions {
  colours?: Record<'bold' | 'red' | 'green' | 'dim', Paint>;
}

const COLOUR_OF = { major: 'red', minor: 'green', patch: 'dim' } as const;

/** For a terminal, with what breaks users first. */
export function renderText(diff: Diff, options: TextOptions = {}): string {
  const { colours, nameCpus, withoutHeadline } = options;
  const bold = colours?.bold ?? String;
  const body = sectionsOf(diff, nameCpus).flatMap(({ bump, title, lines }, index, sections) => {
    const paint = colours?.[COLOUR_OF[bump]] ?? String;
    return [
      ...(sections[index - 1]?.bump === bump ? [] : ['', bold(paint(BUMP_TITLES[bump]))]),
      `  ${bold(`${title} (${lines.length})`)}`,
      ...lines.map((line) => `    ${paint(lineText(line, printableLine))}`),
    ];
  });
  return (withoutHeadline ? body.slice(1) : [headline(diff), ...body]).join('\n');
}
