import { groupBy, type Claims, type Diagnostic, type EventClaim } from '@pmudb/model';
import { reporter } from '@pmudb/scraper-base';

/**
 * Manuals of records also list them in a summary table, which lacks their unit, masks and extra
 * select bit. Such rows give way to the records; one that contradicts them is reported.
 */
export function withoutSummaries(
  tables: Partial<Claims>,
  records: Partial<Claims>,
): Partial<Claims> {
  const byName = groupBy(records.events ?? [], ({ name }) => name?.toUpperCase());
  const events: EventClaim[] = [];
  const diagnostics: Diagnostic[] = [...(tables.diagnostics ?? [])];
  for (const row of tables.events ?? []) {
    const { name, fields, locator, pmu } = row;
    const recorded = byName.get(name?.toUpperCase() ?? '');
    if (!recorded && (pmu !== undefined || records.family !== 'intel-uncore')) events.push(row);
    else if (!recorded?.some(({ fields: { event = fields.event } }) => event === fields.event)) {
      const message = `the summary lists ${name} as ${fields.event}, which no record does`;
      reporter(diagnostics, locator)(recorded ? 'warning' : 'unread', 'summary-differs', message);
    }
  }
  return { ...tables, events, diagnostics };
}
