import type { Report } from '@pmudb/scraper-base';

export { reporter, type Report } from '@pmudb/scraper-base';

const MAX_QUOTED_LENGTH = 60;

/** A value from a document, short and on one line, for a message. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

export function reportUnknownField(
  key: string,
  value: unknown,
  severity: 'warning' | 'unread',
  report: Report,
): void {
  report(severity, 'unknown-field', `the unknown field ${quote(key)} holds ${quote(value)}`);
}

/** For the parts of a file. One that holds a list or an object may hold events. */
export function reportUnknownFields(root: object, known: readonly string[], report: Report): void {
  for (const [key, value] of Object.entries(root)) {
    if (known.includes(key)) continue;
    reportUnknownField(
      key,
      value,
      value && typeof value === 'object' ? 'unread' : 'warning',
      report,
    );
  }
}
