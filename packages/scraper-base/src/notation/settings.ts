import { toHex, type Fields } from '@pmudb/model';
import { parseNumber } from './numbers.js';

const FIELD_SPELLINGS: readonly [field: string, spelling: RegExp][] = [
  ['cmask', /^(?:cmask|cmaks|cmsk|counter ?mask)$/i],
  ['inv', /^(?:inv|invert)$/i],
  ['edge', /^(?:e|edg|edge|edge ?detect)$/i],
  ['any', /^(?:any|any ?thread|anythr)$/i],
];

const SETTING =
  /(?<![a-z_.])(counter ?mask|edge ?detect|any ?thread|[a-z]{1,6}) {0,2}= {0,2}(0x[0-9a-f]{1,2}|\d[0-9a-f]?h\b|\d{1,3}(?!\d| ?[-–] ?[nm]\b))/gi;
const PURPOSE_AFTER = /[\d'"’” ](?:to|for|if|when) (.*)/i;
const PURPOSE_BEFORE = /^(?:to|for|if|when) (.*?),? (?:set|use|add)\b/i;
const JAPANESE_PURPOSE = /ため|には|場合|カウント/;

/** The register field that a document's word stands for: "Invert" is inv. */
export function modifierField(word: string): string | undefined {
  return FIELD_SPELLINGS.find(([, spelling]) => spelling.test(word))?.[0];
}

/** Every "cmask = 1" and the like in the text, in order. */
function assignments(text: string): [field: string, value: string][] {
  return [...text.matchAll(SETTING)].flatMap(([, word = '', digits = '']) => {
    const field = modifierField(word);
    const value = parseNumber(digits, 10);
    return field && value !== undefined ? [[field, toHex(value)] as [string, string]] : [];
  });
}

/** "Set cmask=1 to count stall cycles" describes another event, unless this one is so named. */
function isAdvice(sentence: string, name: string): boolean {
  const start = sentence.search(SETTING);
  if (start < 0) return false;
  const mask = name.slice(name.indexOf('.') + 1).toLowerCase();
  if (JAPANESE_PURPOSE.test(sentence)) {
    return !(mask.includes('cycle') && /^ ?サイクル(?:の数)?をカウント/.test(sentence));
  }
  const purpose = (PURPOSE_AFTER.exec(sentence.slice(start)) ?? PURPOSE_BEFORE.exec(sentence))?.[1];
  // "Use cmask=1 and invert" goes on in words, so the numbers are not the whole setting.
  if (purpose === undefined)
    return /^['"’”]? [a-z]/.test(sentence.replace(SETTING, '\n').split('\n').at(-1) ?? '');
  const [verb, ...words] = purpose.toLowerCase().match(/\w+/g) ?? [];
  const isNamedSo = words.length > 0 && words.every((word) => mask.includes(word.slice(0, 5)));
  return !(verb === 'count' && isNamedSo);
}

/**
 * The settings that prose gives for the event `name`: "set invert=1, cmask = 1". Advice on how to
 * count something else is left out, and so is everything when two settings contradict each other.
 */
export function proseSettings(text: string, name: string = ''): Fields {
  const stated = text
    .replace(/\s+/g, ' ')
    .split(/\. |。/)
    .filter((sentence) => !isAdvice(sentence, name))
    .flatMap(assignments);
  const fields = new Map(stated);
  return stated.every(([field, value]) => fields.get(field) === value)
    ? Object.fromEntries(fields)
    : {};
}
