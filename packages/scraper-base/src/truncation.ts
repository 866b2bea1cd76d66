import { PmudbError, type Claims } from '@pmudb/model';

/**
 * The claims of a file that stops short, at `locator`, with a warning that says so. The reader has
 * left out the entry that was cut, as half a number is a wrong number. With nothing left, it throws.
 */
export function withTruncation(claims: Claims, locator: string, cause: string): Claims {
  const message = `the file is truncated: ${cause}`;
  if (claims.events.length === 0) throw new PmudbError('truncated-input', `${locator}: ${message}`);
  const warning = {
    severity: 'warning',
    unread: true,
    code: 'truncated-input',
    message,
    locator,
  } as const;
  return { ...claims, diagnostics: [warning, ...claims.diagnostics] };
}
