import { codeSpan } from '@pmudb/model';
import type { Diff } from './change.js';
import { BUMP_TITLES, lineText, headline, sectionsOf, type RenderOptions } from './report.js';

export interface MarkdownOptions extends RenderOptions {
  /** Lists are cut short, the least severe first, to keep within this many characters. */
  maxLength?: number;
}

/** Room for the headings and for the lines that say what was cut. */
const FRAME_LENGTH = 2000;

/** For a pull request or release notes. Its headings start at the third level. */
export function renderMarkdown(diff: Diff, options: MarkdownOptions = {}): string {
  let room = (options.maxLength ?? Infinity) - FRAME_LENGTH;
  const parts = sectionsOf(diff, options.nameCpus).flatMap((section, index, sections) => {
    const { bump, title, lines } = section;
    const items = lines
      .map((line) => `- ${lineText(line, codeSpan)}`)
      .filter((item) => (room -= item.length + 1) >= 0);
    const cut = lines.length - items.length;
    return [
      ...(sections[index - 1]?.bump === bump ? [] : [`### ${BUMP_TITLES[bump]}`]),
      `#### ${title} (${lines.length})`,
      [...items, ...(cut > 0 ? [`- ${cut} not shown`] : [])].join('\n'),
    ];
  });
  return [...(options.withoutHeadline ? [] : [headline(diff)]), ...parts].join('\n\n');
}
