import type { DecodedEvent } from '@pmudb/encoder';
import { toHex } from '@pmudb/encoder/internal';
import { registerValue, wordsOf, type Span } from '../bit-spans.js';
import { h, type Child } from '../dom.js';

/** How many letters of a label fit under one bit. */
const LETTERS_A_BIT = 3;
/** A field this wide has room for its value. */
const WIDE_BITS = 4;

function spanCell({ field, high, bits }: Span): Node {
  const low = high - bits.length + 1;
  const state = !field ? 'unused' : field.value > 0n ? 'set' : '';
  const showsValue = field && field.value > 0n && bits.length >= WIDE_BITS;
  const label = showsValue ? `${field.name} ${toHex(field.value)}` : (field?.name ?? '');
  const isCramped = !showsValue && label.length > bits.length * LETTERS_A_BIT;
  const cell = h(
    'div',
    { class: `field ${state}`, title: field && `${field.name} = ${toHex(field.value)}` },
    h(
      'div',
      { class: 'positions' },
      [...new Set([high, low])].map((at) => h('span', {}, String(at))),
    ),
    h(
      'div',
      { class: 'bits' },
      bits.map((bit) => (bit ? h('b', {}, '1') : h('span', {}, '0'))),
    ),
    h('div', { class: isCramped ? 'label upright' : 'label' }, label),
  );
  cell.style.gridColumn = `span ${bits.length}`;
  return cell;
}

/** Draws the event select, and each other register in use, as bit fields. */
export function registerDrawings({ fields, unknownBits }: DecodedEvent): Child {
  return [...new Set(fields.map(({ register }) => register))].map((register) => {
    const own = fields.filter((field) => field.register === register);
    const isSelect = register === 'config';
    const value = registerValue(own) | (isSelect ? unknownBits : 0n);
    const words = wordsOf(own, value).map((word) =>
      h('div', { class: 'word' }, word.map(spanCell)),
    );
    const spoken = own
      .filter((field) => field.value)
      .map((field) => `${field.name} ${toHex(field.value)}`);
    return h(
      'figure',
      {},
      h('figcaption', {}, `${isSelect ? 'Event select' : register} ${toHex(value)}`),
      h(
        'div',
        { class: 'register', role: 'img', 'aria-label': spoken.join(', ') || 'zero' },
        words,
      ),
    );
  });
}
