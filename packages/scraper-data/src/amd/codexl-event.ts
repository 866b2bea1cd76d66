import { toHex, type Diagnostic, type EventClaim } from '@pmudb/model';
import { collapseSpaces, described, isIdentifier, parseNumber } from '@pmudb/scraper-base';
import { quote, reporter } from '../report.js';
import { alsoNeeding, needsOf, unknownKeysOf } from '../unknown-keys.js';
import type { XmlElement } from './xml-tree.js';

const EVENT_ATTRIBUTES = ['name', 'abbreviation', 'value', 'counters', 'minimummodel'];
const EVENT_CHILDREN = ['mask', 'op_name', 'description'];
const SELECT_BITS = 0xfffn;
/** Marks the profiler's own numbers for what it derives from IBS samples. */
const DERIVED_MARK = 0xf000n;
/** Marks events of the shared L2's counters. */
const L2_MARK = 0xd000n;

export function childrenOf(
  parent: XmlElement,
  tags: string[],
  diagnostics: Diagnostic[],
): XmlElement[] {
  return parent.children.filter(({ tag, locator }) => {
    if (tags.includes(tag)) return true;
    const message = `${quote(tag)} is an unknown element inside <${parent.tag}>; it was not read`;
    reporter(diagnostics, locator)('unread', 'unknown-field', message);
    return false;
  });
}

/** An element that is not read is an unknown key too. */
function unknownChildrenOf(parent: XmlElement, tags: string[]): Pick<EventClaim, 'needs'> {
  const unknown = parent.children.filter(({ tag }) => !tags.includes(tag));
  return needsOf(unknown.map(({ tag, text, attributes }) => [tag, [text, attributes]]));
}

function readMask(mask: XmlElement, parent: EventClaim, diagnostics: Diagnostic[]): EventClaim[] {
  const { attributes, locator } = mask;
  const text = collapseSpaces(attributes.name ?? '');
  const report = reporter(diagnostics, locator, parent.name ?? parent.title);
  const unknown = unknownKeysOf(attributes, ['name', 'value'], report);
  childrenOf(mask, [], diagnostics);
  if (!text || !/^[0-7]$/.test(attributes.value?.trim() ?? '')) {
    report('error', 'unreadable-mask', `${quote(attributes)} is not a title and a bit from 0 to 7`);
    return [];
  }
  // "Total0: ..." starts with its mnemonic; "Host: ..." and the bits of one field do not.
  const title = /^([A-Z][a-z]+[A-Z\d]\w{0,40}): (?!.*\bbit \d$)/.exec(text)?.[1] ?? text;
  const fields = { ...parent.fields, umask: toHex(1 << Number(attributes.value)) };
  return alsoNeeding(unknownChildrenOf(mask, []), [
    {
      name: null,
      title,
      fields,
      maskKind: 'bit',
      ...unknown,
      ...described({ brief: text }),
      locator,
    },
  ]);
}

/** An event and its masks. Values are hexadecimal with no prefix; a mask's is the index of a bit. */
export function readXmlEvent(
  element: XmlElement,
  isOnL2: boolean,
  diagnostics: Diagnostic[],
): EventClaim[] {
  const { attributes, locator } = element;
  const title = collapseSpaces(attributes.name ?? '');
  const children = childrenOf(element, EVENT_CHILDREN, diagnostics);
  const tagged = (wanted: string): XmlElement[] => children.filter(({ tag }) => tag === wanted);
  const mnemonic = tagged('op_name')[0]?.attributes.value?.trim() ?? '';
  const name = isIdentifier(mnemonic) ? mnemonic : null;
  const report = reporter(diagnostics, locator, name ?? title);
  const unknown = unknownKeysOf(attributes, EVENT_ATTRIBUTES, report);

  const value = parseNumber(attributes.value ?? '', 16) ?? -1n;
  const mark = value & ~SELECT_BITS;
  if (mark === DERIVED_MARK) {
    report('info', 'derived-event', `${toHex(value)} is derived from IBS samples, not counted`);
    return [];
  }
  if (mark !== 0n && !(isOnL2 && mark === L2_MARK)) {
    report('error', 'unreadable-event', `${quote(attributes.value)} is not an event select`);
    return [];
  }
  const notes = [
    ...tagged('description').map(({ text }) => collapseSpaces(text)),
    ...(attributes.minimummodel ? [`From model ${attributes.minimummodel} on.`] : []),
  ];
  const event: EventClaim = {
    name,
    ...(title && { title }),
    fields: { event: toHex(value & SELECT_BITS) },
    ...(tagged('mask').length > 0 && { needs: ['umask'] }),
    ...described({ brief: title, long: notes.join(' ') }),
    locator,
  };
  const claims = [event, ...tagged('mask').flatMap((mask) => readMask(mask, event, diagnostics))];
  return alsoNeeding(unknown, alsoNeeding(unknownChildrenOf(element, EVENT_CHILDREN), claims));
}
