import { toHex } from '../bits.js';
import type { EventData, KeywordData } from '../cpu.js';
import { EncodeError } from '../errors.js';
import type { Modifiers } from '../parse/modifiers.js';
import { isHex, parseNumber } from '../parse/number.js';
import { NO_WORD, wordsOf, type Word } from '../parse/word.js';
import { either, suggest } from '../suggest.js';
import type { ListedEvent } from '../tables/event-index.js';
import { storedNumber } from '../tables/field.js';
import { NameTable } from '../tables/name-table.js';
import { ANY_RESPONSE, plainKeyword } from '../tables/offcore-table.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';

const KEYWORD_TERM = /^(?:rsp|request|response)=(?!\d)/i;
const MOST_DOTS = 3;
const EITHER_REGISTER = -1;

/** Intel's, libpfm's and FreeBSD's names for the offcore event, with the register that each picks. */
const OFFCORE_NAMES = new NameTable(
  ['OCR', 'OFFCORE_RESPONSE', 'OFF_CORE_RESPONSE'].flatMap((name) => [
    [name, EITHER_REGISTER] as const,
    ...[0, 1, 2, 3].map((number) => [`${name}_${number}`, number] as const),
  ]),
);

export function isOffcoreName(table: PmuTable, word: Word): boolean {
  return (
    OFFCORE_NAMES.find(word) !== undefined && table.isCore && table.offcore.registers.length > 0
  );
}

function findListed(
  { offcore, pmu }: PmuTable,
  keywords: readonly Word[],
): ListedEvent | undefined {
  for (const { masks } of keywords.length === 1 ? offcore.groups : []) {
    const entry = masks.find(keywords[0] ?? NO_WORD);
    if (entry) return entry;
  }
  const name = keywords.map(({ text }) => text).join('_');
  // A synonym must not lead away from keywords that the vendor spells just so.
  const isExact = keywords.every(
    ({ text }) => offcore.findKeyword(text)?.name.toUpperCase() === text.toUpperCase(),
  );
  const names = (isExact ? [name] : [name, plainKeyword(pmu, name)]).flatMap((each) => [
    each,
    `${each}_${ANY_RESPONSE}`,
  ]);
  return names.flatMap((each) => offcore.groups.flatMap(({ masks }) => masks.get(each) ?? []))[0];
}

/** A keyword with dots in it may come as several words. The longest reading wins. */
function readKeywords({ offcore, title }: PmuTable, words: readonly string[]): KeywordData[] {
  const keywords = new Set<KeywordData>();
  for (let start = 0; start < words.length;) {
    let end = Math.min(words.length, start + MOST_DOTS + 1) + 1;
    let keyword: KeywordData | undefined;
    while (!keyword && --end > start)
      keyword = offcore.findKeyword(words.slice(start, end).join('.'));
    if (!keyword) {
      const listed = offcore.groups.flatMap(({ members }) => [...members.values()]);
      const suggestions = suggest(words[start] ?? '', [
        ...offcore.keywords.map(({ name }) => name),
        ...listed,
      ]);
      throw new EncodeError(
        'unknown-mask',
        `${title} has no offcore keyword ${words[start]}`,
        suggestions,
      );
    }
    keywords.add(keyword);
    start = end;
  }
  return [...keywords];
}

function notOnRegister(name: string, register: number): EncodeError {
  return new EncodeError(
    'incompatible-masks',
    `${name} is not listed for offcore register ${register}`,
  );
}

/** Requests, then responses. With no response named, any will do, as in libpfm. */
function completed(
  { offcore }: PmuTable,
  given: readonly KeywordData[],
  register: number,
): KeywordData[] {
  const any = offcore.findKeyword(ANY_RESPONSE);
  const requests = given.filter(({ kind }) => kind === 'request');
  const responses = given.filter(({ kind }) => kind === 'response');
  if (responses.length === 0 && any) responses.push(any);
  if (requests.length === 0 || responses.length === 0) {
    const missing = requests.length === 0 ? 'request' : 'response';
    const choice = offcore.keywords.filter(({ kind }) => kind === missing).map(({ name }) => name);
    throw new EncodeError(
      'missing-mask',
      `an offcore event needs a ${missing}: ${either(choice) || 'give rsp='}`,
    );
  }
  const exclusive = responses.find((keyword) => keyword === any || keyword.name === 'OUTSTANDING');
  if (exclusive && responses.length > 1) {
    throw new EncodeError(
      'incompatible-masks',
      `${exclusive.name} cannot be combined with other responses`,
    );
  }
  const misplaced = given.find(({ registers }) => registers?.includes(register) === false);
  if (misplaced) throw notOnRegister(misplaced.name, register);
  return [...requests, ...responses];
}

/** A listed event with one of its alternatives in front. */
function onRegister(table: PmuTable, program: Program, number: number): Program {
  const register = table.offcore.registers[number];
  if (program.encoding.extra === register) return program;
  const encoding = program.alternatives.find(({ extra }) => extra === register);
  if (!encoding) throw notOnRegister(program.name, number);
  const name = `OFFCORE_RESPONSE_${number}:${program.name.slice(program.name.indexOf('.') + 1)}`;
  const alternatives = program.alternatives.map((other) =>
    other === encoding ? program.encoding : other,
  );
  return { ...program, name, spelling: name, encoding, alternatives, plainRuling: undefined };
}

/** With the other registers that hold the same field as alternatives. Linux moves events among them. */
export function onAnyRegister({ layout }: PmuTable, event: EventData): EventData {
  const own = layout.extraRegisters.find(({ address }) => address === Number(event.extra?.address));
  const others = layout.extraRegisters.filter(
    (other) => other !== own && other.field === own?.field,
  );
  const alternatives = (own?.select ? others : []).flatMap(({ address, select }) =>
    select
      ? {
          fields: { ...event.fields, ...select },
          extra: { ...event.extra, address: toHex(address) },
        }
      : [],
  );
  return { ...event, alternatives };
}

/** The event for an offcore register with these keywords. With none, its value is left open. */
export function composeOffcore(
  table: PmuTable,
  number: number,
  keywords: readonly KeywordData[],
): Program {
  const { registers, groups } = table.offcore;
  const register = registers[number];
  if (!register?.select) {
    const message = `no one event reads the offcore registers of ${table.title}: name a listed event`;
    throw new EncodeError('missing-mask', message);
  }
  const value = keywords.reduce((bits, keyword) => bits | storedNumber(keyword.value), 0n);
  const [sibling] = groups[0]?.members.keys() ?? [];
  const event: EventData = {
    name: [`OFFCORE_RESPONSE_${number}`, ...keywords.map(({ name }) => name)].join(':'),
    fields: register.select,
    extra: {
      address: toHex(register.address),
      value: keywords.length > 0 ? toHex(value) : undefined,
    },
    counters: sibling?.event.counters,
  };
  return table.compile(onAnyRegister(table, event));
}

/**
 * `OFFCORE_RESPONSE_0:request:response`, with a listed pair, the matrix's keywords or a number.
 * Words up to `lastMask` can only be keywords.
 */
export function selectOffcore(
  table: PmuTable,
  words: readonly Word[],
  modifiers: Modifiers,
  lastMask: number,
): Program {
  const asked = OFFCORE_NAMES.find(words[0] ?? NO_WORD) ?? EITHER_REGISTER;
  const number = Math.max(0, asked);
  const register = table.offcore.registers[number];
  if (!register)
    throw new EncodeError('unknown-event', `${table.title} has no offcore register ${number}`);
  const keywords: Word[] = [];
  for (let index = 1; index < words.length; index++) {
    const word = words[index] ?? NO_WORD;
    if (isHex(word)) modifiers.set(register.field, parseNumber('rsp', word.text));
    else if (word.key && KEYWORD_TERM.test(word.text))
      keywords.push(...wordsOf(word.value?.split('+') ?? []));
    else if (index <= lastMask || !modifiers.read(word)) keywords.push(word);
  }
  if (keywords.length === 0) return composeOffcore(table, number, []);
  const listed = findListed(table, keywords);
  if (listed) {
    const program = table.programOf(listed);
    if (asked === EITHER_REGISTER) return program;
    return ((listed.onRegisters ??= [])[number] ??= onRegister(table, program, number));
  }
  const given = readKeywords(
    table,
    keywords.map(({ text }) => text),
  );
  return composeOffcore(table, number, completed(table, given, number));
}
