import type { Findings } from './findings.js';
import type { RecordLine } from './record-lines.js';

export const SWALLOWED: string = 'a record seems to start inside the text of another';

/** Reports the lines of descriptions that read like the heading of a code which has no record. */
export function reportSwallowed(
  lines: readonly RecordLine[],
  codesIn: (text: string) => number[],
  findings: Findings,
): void {
  // Text outside a unit's section may refer to a record of any unit.
  const read = new Set(
    findings.events.flatMap(({ pmu, fields }) =>
      [pmu, undefined].map((unit) => `${unit} ${Number(fields.event)}`),
    ),
  );
  for (const line of lines) {
    const isLost = (code: number): boolean => !read.has(`${line.pmus?.[0]} ${code}`);
    if (codesIn(line.text).some(isLost)) findings.report('unread-record', line, SWALLOWED);
  }
}
