import type { Audit, AuditedConflict, SharedEncoding } from '@pmudb/reconcile';
import { colours, columns, count, plain } from '../terminal.js';
import { spellEncoding, verdictOn } from './prose.js';

function block(title: string, rows: readonly string[][]): string {
  return [colours.bold(plain(title)), ...columns(rows).map((line) => `  ${line}`)].join('\n');
}

export function describeConflict(conflict: AuditedConflict): string {
  const { cpu, pmu, name, field, chosen, claims } = conflict;
  const rows = claims.map(({ value, source, locator, name }) => [
    value === chosen ? '*' : ' ',
    value,
    source,
    name ? `${locator} (as ${name})` : locator,
  ]);
  return `${block(`${cpu} ${pmu}::${name}: ${field}`, rows)}\n  ${plain(verdictOn(conflict))}`;
}

export function describeShared(shared: SharedEncoding): string {
  const { cpu, pmu, source, names, reason } = shared;
  const title = `${cpu} ${pmu}: ${source} gives ${spellEncoding(shared)} to several names`;
  const rows = names.map(({ name, locator }) => [name, locator]);
  return block(title, rows) + (reason ? `\n  synonyms: ${plain(reason)}` : '');
}

export function auditText({ conflicts, sharedEncodings }: Audit): string {
  return [...conflicts.map(describeConflict), ...sharedEncodings.map(describeShared)].join('\n\n');
}

export function auditSummary({ conflicts, sharedEncodings, sources }: Audit): string {
  const corrected = conflicts.filter((conflict) => conflict.corrected).length;
  const synonyms = sharedEncodings.filter((shared) => shared.reason).length;
  return (
    `${count(conflicts.length, 'conflict')} (${corrected} settled by corrections) and ` +
    `${count(sharedEncodings.length, 'shared encoding')}${synonyms > 0 ? ` (${synonyms} settled as synonyms)` : ''} in ${count(sources.size, 'CPU')}`
  );
}
