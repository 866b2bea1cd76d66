import type { DecodedEvent, DecodedField } from '@pmudb/encoder';
import { extractBits, packBits, toHex } from '@pmudb/encoder/internal';
import { colours, columns, plain } from '../terminal.js';
import { extraJson } from './encoded.js';

/** Without its extra register, an offcore event select fits hundreds of names. */
const MOST_NAMES = 20;

export function decodedJson(input: string, decoded: DecodedEvent): object {
  const { config, config1, unknownBits, fields, names } = decoded;
  return {
    input,
    ...decoded,
    config: toHex(config),
    config1: toHex(config1),
    unknownBits: toHex(unknownBits),
    fields: fields.map((field) => ({ ...field, value: toHex(field.value) })),
    names: names.map((name) => ({ ...name, extra: extraJson(name.extra) })),
  };
}

interface Cell {
  name: string;
  low: number;
  high: number;
  bits: string;
}

/** One for each bit range of a field, highest first. */
function cellsOf(fields: readonly DecodedField[]): Cell[] {
  const cells = fields.flatMap(({ name, ranges, value }) => {
    const register = packBits(ranges, value);
    return ranges.map(([low, high]) => {
      const bits = extractBits([[low, high]], register)
        .toString(2)
        .padStart(high - low + 1, '0');
      return { name: plain(name), low, high, bits };
    });
  });
  return cells.sort((a, b) => b.low - a.low);
}

/** Boxes, with bit numbers above and names below. Fields that are zero have their names dimmed. */
function picture(fields: readonly DecodedField[]): string[] {
  const boxes = cellsOf(fields).map(({ name, low, high, bits }) => {
    const width = Math.max(
      bits.length,
      name.length,
      `${high} ${low}`.length * Number(high > low),
      2,
    );
    const range =
      high > low ? `${high}`.padEnd(width - `${low}`.length) + low : `${low}`.padStart(width);
    const paint = bits.includes('1') ? colours.bold : colours.dim;
    return {
      range,
      rule: '─'.repeat(width),
      bits: paint(bits.padStart(width)),
      name: paint(name.padStart(width)),
    };
  });
  const row = (part: keyof (typeof boxes)[number], [left, middle, right]: string): string =>
    `${left}${boxes.map((box) => box[part]).join(middle)}${right}`.trimEnd();
  return [
    row('range', '   '),
    row('rule', '┌┬┐'),
    row('bits', '│││'),
    row('rule', '└┴┘'),
    row('name', '   '),
  ];
}

function describeNames({ names, unknownBits }: DecodedEvent): string[] {
  if (unknownBits !== 0n) return [`bits ${toHex(unknownBits)} belong to no field`];
  if (names.length === 0) return ['no listed event fits'];
  const rows = names
    .slice(0, MOST_NAMES)
    .map(({ string, extra }) => [
      string,
      extra ? `if MSR ${toHex(extra.address)} holds ${toHex(extra.value)}` : '',
    ]);
  const hidden = names.length - rows.length;
  return [...columns(rows), ...(hidden > 0 ? [`and ${hidden} more; --json lists them all`] : [])];
}

export function describeDecoded(decoded: DecodedEvent): string {
  const { cpu, pmu, fields } = decoded;
  const values = fields
    .filter(({ name, value }) => value !== 0n || name === 'event')
    .map(({ name, value }) => `${name}=${toHex(value)}`);
  const title = colours.bold(plain(`${cpu} ${pmu}: ${values.join(' ')}`));
  const select = fields.filter(({ register }) => register === 'config');
  return [
    title,
    ...[...picture(select), ...describeNames(decoded)].map((line) => `  ${line}`),
  ].join('\n');
}
