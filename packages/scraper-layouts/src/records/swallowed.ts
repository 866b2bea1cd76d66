import type { Findings } from './findings.js';
import type { RecordLine } from './record-lines.js';

export const SWALLOWED: string = 'a record seems to start inside the text of another';

/** Reports the lines of descriptions that read like the heading of a code which has no record. */
export function reportSwallowed(
  lines: readonly RecordLine[],
  codesIn: (text: string) => number[],
  findings: Findings,
): void {
  const read = new Set(findings.events.map(({ pmu, fields }) => `${pmu} ${Number(fields.event)}`));
  for (const line of lines) {
    const isLost = (code: number): boolean => !read.has(`${line.pmus?.[0]} ${code}`);
    if (codesIn(line.text).some(isLost)) findings.report('unread-record', line, SWALLOWED);
  }
}
