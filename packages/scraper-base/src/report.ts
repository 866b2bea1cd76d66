import type { Diagnostic, Locator } from '@pmudb/model';

/** `unread` is a warning that something is missing from the claims. It is listed in `Claims.unread`. */
export type Report = (
  severity: Diagnostic['severity'] | 'unread',
  code: string,
  message: string,
) => void;

/** Adds findings about one place, and the event there if it has a name, to `diagnostics`. */
export function reporter(
  diagnostics: Diagnostic[],
  locator: Locator,
  name?: string | null,
): Report {
  return (severity, code, message) => {
    const kind =
      severity === 'unread' ? ({ severity: 'warning', unread: true } as const) : { severity };
    diagnostics.push({ ...kind, code, message, locator, ...(name && { name }) });
  };
}
