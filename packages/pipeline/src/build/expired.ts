import { relative } from 'node:path';
import { PmudbError, type Correction, type Diagnostic } from '@pmudb/model';
import { expiriesOf, type Expiry, type Input } from '@pmudb/reconcile';
import type { SourceFolder } from '@pmudb/sources';

/** A correction, and where it is written. */
export interface PlacedCorrection {
  correction: Correction;
  file: string;
  index: number;
  /** A shipped one, which the project cannot edit and which therefore lapses by itself. */
  inherited?: true;
}

export interface Expired extends Expiry, PlacedCorrection {
  cpu: string;
}

export function placedCorrections(sources: SourceFolder): PlacedCorrection[] {
  return sources
    .correctionFiles()
    .flatMap(({ path, corrections, inherited }) =>
      corrections.map((correction, index) => ({ correction, file: path, index, inherited })),
    );
}

/** Splits one CPU's corrections into what still applies and what has expired. */
export function sortCorrections(
  corrections: readonly PlacedCorrection[],
  cpu: string,
  inputs: readonly Input[],
  earlier?: readonly Input[],
): { valid: Correction[]; expired: Expired[] } {
  const expired: Expired[] = [];
  const valid = corrections.flatMap((placed) => {
    const expiries = expiriesOf(placed.correction, inputs, earlier);
    expired.push(...expiries.map((expiry) => ({ ...expiry, ...placed, cpu })));
    const event = [placed.correction.event]
      .flat()
      .filter((name) => !expiries.some((each) => each.event === name));
    if (expiries.length === 0) return placed.correction;
    return event.length > 0 ? { ...placed.correction, event } : [];
  });
  return { valid, expired };
}

export function lapsedWarning({ correction: { source }, event, cpu, cause }: Expired): Diagnostic {
  const message = `the shipped correction of ${event} on ${cpu} no longer applies: ${cause}`;
  return { severity: 'warning', code: 'lapsed-correction', message, source, cpu };
}

/** Fails with every one of a project's own corrections that has expired. */
export function refuseExpired(expired: readonly Expired[]): void {
  const lines = expired
    .filter(({ inherited }) => !inherited)
    .map(
      ({ file, event, cpu, cause, isMended }) =>
        `${relative('.', file)}: the correction of ${event} on ${cpu} no longer applies: ${cause}` +
        (isMended ? ', which is the corrected value.' : '.'),
    );
  if (lines.length === 0) return;
  const advice = `Update or remove ${lines.length === 1 ? 'it' : `these ${lines.length}`}.`;
  throw new PmudbError('obsolete-correction', [...lines.sort(), advice].join('\n'));
}
