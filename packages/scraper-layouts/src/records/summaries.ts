import type { Claims, Diagnostic, EventClaim } from '@pmudb/model';

/**
 * Manuals of records also list them in a summary table, which lacks their unit, masks and extra
 * select bit. Such rows give way to the records; one that contradicts them is reported.
 */
export function withoutSummaries(
  tables: Partial<Claims>,
  records: Partial<Claims>,
): Partial<Claims> {
  const codes = new Map<string | undefined, Set<string | undefined>>();
  for (const { name, fields } of records.events ?? []) {
    const key = name?.toUpperCase();
    if (key) codes.set(key, (codes.get(key) ?? new Set()).add(fields.event));
  }
  const events: EventClaim[] = [];
  const diagnostics: Diagnostic[] = [...(tables.diagnostics ?? [])];
  for (const row of tables.events ?? []) {
    const { name, fields, locator, pmu } = row;
    const recorded = codes.get(name?.toUpperCase());
    if (!recorded && (pmu !== undefined || records.family !== 'intel-uncore')) events.push(row);
    else if (!recorded?.has(fields.event)) {
      const message = `the summary lists ${name} as ${fields.event}, which no record does`;
      diagnostics.push({ severity: 'warning', code: 'summary-differs', message, locator });
    }
  }
  return { ...tables, events, diagnostics };
}
