import type { Diagnostic, Locator } from '@pmudb/model';

export type Report = (severity: Diagnostic['severity'], code: string, message: string) => void;

/** Adds findings about one place, and the event there if it has a name, to `diagnostics`. */
export function reporter(
  diagnostics: Diagnostic[],
  locator: Locator,
  name?: string | null,
): Report {
  return (severity, code, message) => {
    diagnostics.push({ severity, code, message, locator, ...(name && { name }) });
  };
}
