import { createEncoder, EncodeError, type EncodedEvent } from '@pmudb/encoder';
import { toHex, type Database, type Diagnostic } from '@pmudb/model';
import { casesOf, type Listed } from './libpfm-strings.js';

export interface Comparison {
  events: number;
  strings: number;
  problems: string[];
  /** Strings that both accept, with other registers. */
  differences: string[];
}

/** libpfm hands its codes to Linux, so a fixed counter has the event code that perf asks for. */
function registersOf({ codes: [select = 0n, ...others], perf }: EncodedEvent): string {
  return [(select & ~0xffffn) | (perf.config & 0xffffn), ...others].map(toHex).join(' ');
}

/**
 * Whatever libpfm accepts has to give the encoder's registers, and every event of the database has
 * to be among those or be reported as left out.
 */
export function compareWithEncoder(
  database: Database,
  notes: Diagnostic[],
  listed: Listed[],
  libpfm: (strings: string[]) => string[],
): Comparison {
  const pmus = database.pmus.filter(({ kind }) => kind === 'core');
  const encoder = createEncoder({ ...database, pmus });
  const noted = (wanted: string): string[] =>
    notes.flatMap(({ code, name }) => (code === wanted && name) || []);
  const cases = casesOf(listed, database, notes);
  const answers = libpfm(cases.map(({ theirs }) => theirs));
  const reached = new Set<string>();
  const problems: string[] = [];
  const differences: string[] = [];
  let strings = 0;
  for (const [index, { theirs, ours, required }] of cases.entries()) {
    const answer = answers[index];
    if (answer === 'refused' && !required) continue;
    try {
      const result = encoder.encode(ours);
      if (answer === registersOf(result)) {
        reached.add(result.name);
        strings++;
      } else {
        differences.push(`${theirs}: libpfm gives ${answer}, the encoder ${registersOf(result)}`);
      }
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      problems.push(`${theirs}: libpfm gives ${answer}, but ${error.message}`);
    }
  }
  const leftOut = new Set(noted('libpfm-left-out'));
  const names = pmus
    .flatMap(({ events }) => events)
    .flatMap(({ name, needs }) => (needs ? [] : name));
  const lost = names.filter((name) => !reached.has(name) && !leftOut.has(name));
  problems.push(...lost.map((name) => `${name} is neither in the table nor reported`));
  return {
    events: names.filter((name) => reached.has(name)).length,
    strings,
    problems,
    differences,
  };
}
