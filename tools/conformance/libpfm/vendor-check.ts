import type { EncodedEvent } from '@pmudb/encoder';
import type { Database, PmuEvent } from '@pmudb/model';
import type { ReferenceEvent } from '../guides/guide.js';
import { intelEvents } from '../guides/intel-reference.js';
import { corpusText } from '../guides/records.js';

const SHIFTS = { event: 0n, umask: 8n, edge: 18n, any: 21n, inv: 23n, cmask: 24n };

function intelFileOf({ provenance }: PmuEvent): string | undefined {
  return provenance.find(({ source }) => source === 'intel-perfmon')?.locator.split(':')[0];
}

function configOf({ fields }: ReferenceEvent): bigint {
  return Object.entries(SHIFTS).reduce(
    (bits, [field, shift]) => bits | (BigInt(fields[field] ?? 0) << shift),
    0n,
  );
}

function matrixRows(locator: string | undefined): Record<string, string>[] {
  const text = locator && corpusText(`intel-perfmon/${locator.split(':')[0]}`);
  return text ? (JSON.parse(text) as { Events: Record<string, string>[] }).Events : [];
}

/** Makes a test of whether Intel's own file, read without our scraper, bears out an encoding. */
export function intelCheck(database: Database): (ours: EncodedEvent, theirs: string[]) => boolean {
  const { events = [], matrix = [] } = database.pmus[0] ?? {};
  const file = events.map(intelFileOf).find(Boolean);
  const rows = file ? intelEvents(file) : [];
  const keywords = matrixRows(matrix.find(({ source }) => source === 'intel-perfmon')?.locator);
  return ({ name, perf: { config, config1 } }, [, theirExtra = '0']) => {
    const [, first, response] = name.split(':');
    // The second offcore register takes the same values as the first.
    if (first && !response)
      return rows.some((row) => row.name.endsWith(`.${first}`) && row.fields.extra === config1);
    if (!response) {
      return rows.some(
        (row) =>
          row.name === name && configOf(row) === config && (row.fields.extra ?? 0n) === config1,
      );
    }
    // A composed value: each half has to be libpfm's, or Intel's for that keyword.
    const requestBits = config1 > 0xffffn ? 0xffffn : 0xffn;
    const isBorneOut = (keyword: string, bits: bigint): boolean =>
      [
        theirExtra,
        ...rows
          .filter((row) => `${row.name}.`.includes(`.${keyword}.`))
          .map(({ fields }) => fields.extra ?? 0),
        ...keywords
          .filter((row) => [row.MATRIX_REQUEST, row.MATRIX_RESPONSE].includes(keyword))
          // Some files give a response's bits from bit 16.
          .flatMap(({ MATRIX_VALUE = '0' }) => [MATRIX_VALUE, BigInt(MATRIX_VALUE) << 16n]),
      ].some((value) => (BigInt(value) & bits) === (config1 & bits));
    return isBorneOut(first ?? '', requestBits) && isBorneOut(response, ~requestBits);
  };
}
