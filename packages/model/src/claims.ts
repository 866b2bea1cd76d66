import type { Claims, Diagnostic, Unread } from './generated/index.js';

export function emptyClaims(format: string): Claims {
  return concatClaims(format, []);
}

function unreadIn(diagnostics: readonly Diagnostic[]): Unread[] {
  return diagnostics.flatMap(({ unread, severity, locator, message }) =>
    locator && (unread || severity === 'error') ? { locator, reason: message } : [],
  );
}

/** Joins claims in order. Single values come from the first part that has them, and `unread` from the diagnostics. */
export function concatClaims(format: string, parts: readonly Partial<Claims>[]): Claims {
  const first = <Key extends keyof Claims>(key: Key): Partial<Claims> => {
    const value = parts.find((part) => part[key] !== undefined)?.[key];
    return value === undefined ? {} : { [key]: value };
  };
  const diagnostics = parts.flatMap((part) => part.diagnostics ?? []);
  const standardEvents = parts.flatMap((part) => part.standardEvents ?? []);
  return {
    format,
    ...(standardEvents.length > 0 && { standardEvents }),
    ...first('family'),
    ...first('capabilities'),
    ...first('qualifiers'),
    ...first('notice'),
    cpus: parts.flatMap((part) => part.cpus ?? []),
    events: parts.flatMap((part) => part.events ?? []),
    matrix: parts.flatMap((part) => part.matrix ?? []),
    metrics: parts.flatMap((part) => part.metrics ?? []),
    profiles: parts.flatMap((part) => part.profiles ?? []),
    unread: unreadIn(diagnostics),
    diagnostics,
  };
}
