import type { Claims, Family } from '@pmudb/model';
import type { Block } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { readAmdRecords } from './amd/amd-records.js';
import { readBulletRecords } from './bullets/bullet-records.js';
import { readCodeHeadings } from './code-headings.js';
import { Findings } from './findings.js';
import { recordLinesOf, type RecordLine } from './record-lines.js';
import { settleUnits } from './unit-checks.js';
import { withUnits } from './units.js';

/** Adds the records of one shape to the findings, and says whose they are if the shape shows it. */
type RecordReader = (lines: readonly RecordLine[], findings: Findings) => Family | undefined;

const READERS: readonly RecordReader[] = [readBulletRecords, readAmdRecords, readCodeHeadings];

export function records(blocks: readonly Block[], context: LayoutContext): Partial<Claims> {
  const lines = withUnits(recordLinesOf(blocks));
  const findings = new Findings(context);
  const family = READERS.map((read) => read(lines, findings)).find(Boolean);
  settleUnits(findings);
  return { ...(family && { family }), events: findings.events, diagnostics: findings.diagnostics };
}
