import { toHex } from '../bits.js';
import type { KeywordData, PmuData } from '../cpu.js';
import type { EventIndex, Group } from './event-index.js';
import { storedNumber } from './field.js';
import type { ExtraRegister, Layout } from './layout.js';
import { NameTable } from './name-table.js';

export const ANY_RESPONSE = 'ANY_RESPONSE';

/** What a PMU has for offcore events. */
export interface OffcoreTable {
  /** By their number in OFFCORE_RESPONSE_0. */
  readonly registers: readonly ExtraRegister[];
  /** The listed pairs of request and response. */
  readonly groups: readonly Group[];
  readonly keywords: readonly KeywordData[];
  findKeyword(word: string): KeywordData | undefined;
}

/** One spelling for the names that libpfm and Intel's files give the same request bit. */
export function plainKeyword({ offcore }: PmuData, word: string): string {
  return (offcore?.synonyms ?? []).reduce<string>(
    (name, [from = '', to = '']) =>
      name === from || (from.endsWith('_') && name.startsWith(from))
        ? to + name.slice(from.length)
        : name,
    word.toUpperCase().replaceAll('.', '_'),
  );
}

/**
 * Most CPUs have no matrix, but their events are named REQUEST.RESPONSE. A half of such a name is a
 * keyword if it stands for the same bits wherever it occurs.
 */
function impliedKeywords(
  groups: readonly Group[],
  all: readonly ExtraRegister[],
  requestBits: bigint,
): KeywordData[] {
  const pairs = groups.flatMap(({ members }) =>
    [...members].flatMap(([{ event }, mask]) => {
      const [request = '', ...response] = mask.split('.');
      const value = storedNumber(event.extra?.value);
      const registers = [event, ...(event.alternatives ?? [])].map(({ extra }) =>
        all.findIndex(({ address }) => address === Number(extra?.address)),
      );
      return response.length > 0 && value !== 0n
        ? [{ request, response: response.join('.'), value, registers }]
        : [];
    }),
  );
  return (['request', 'response'] as const).flatMap((kind) => {
    const seen = new Map<string, { bits: bigint; registers: Set<number> }>();
    for (const pair of pairs) {
      const bits = pair.value & (kind === 'request' ? requestBits : ~requestBits);
      const keyword = seen.get(pair[kind]) ?? { bits, registers: new Set() };
      if (keyword.bits !== bits) keyword.bits = 0n;
      for (const register of pair.registers) keyword.registers.add(register);
      seen.set(pair[kind], keyword);
    }
    return [...seen]
      .filter(([, { bits }]) => bits !== 0n)
      .map(([name, { bits, registers }]) => ({
        name,
        kind,
        value: toHex(bits),
        registers: [...registers],
      }));
  });
}

export function offcoreTable(pmu: PmuData, layout: Layout, { heads }: EventIndex): OffcoreTable {
  const registers = layout.extraRegisters.filter(({ field }) => field.name === 'offcore_rsp');
  const groups = ['OCR', 'OFFCORE_RESPONSE'].flatMap((name) => heads.get(name)?.group ?? []);
  const { requestBits, responses = {} } = pmu.offcore ?? {};
  const implied = requestBits ? impliedKeywords(groups, registers, storedNumber(requestBits)) : [];
  const listed = [...(pmu.matrix ?? []), ...implied];
  const standard = listed.length > 0 ? responses : {};
  const known = [
    ...listed,
    ...Object.entries(standard).map(([name, value = '']) => ({ name, kind: 'response', value })),
  ];
  const byName = new NameTable<KeywordData>();
  const keywords = known.filter((keyword) => byName.add(keyword.name, keyword) === keyword);
  const byPlainName = new NameTable(
    keywords.map((keyword) => [plainKeyword(pmu, keyword.name), keyword]),
  );
  return {
    registers,
    groups,
    keywords,
    findKeyword: (word) => byName.get(word) ?? byPlainName.get(plainKeyword(pmu, word)),
  };
}
