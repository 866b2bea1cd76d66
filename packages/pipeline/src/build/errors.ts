import { PmudbError, type Diagnostic } from '@pmudb/model';

const ERRORS_SHOWN = 20;

/** Fails if any of the diagnostics is an error: something in a document was lost. */
export function refuseErrors(diagnostics: readonly Diagnostic[]): void {
  const lines = diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(
      ({ source, locator, message }) =>
        `  ${[source, locator, message].filter(Boolean).join(': ')}`,
    );
  if (lines.length === 0) return;
  const rest = lines.length > ERRORS_SHOWN ? [`  and ${lines.length - ERRORS_SHOWN} more`] : [];
  const advice = 'A manifest\'s "exclude" leaves out a file that is not wanted.';
  throw new PmudbError(
    'build-errors',
    ['the documents have errors:', ...lines.slice(0, ERRORS_SHOWN), ...rest, advice].join('\n'),
  );
}
