import { toHex, whyRefused, type MatrixClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { hexListOf, hexOf, isBlank } from '../entries/values.js';
import { textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import { quote, reporter } from '../report.js';
import { unknownKeysOf } from '../unknown-keys.js';

const KEYS = [
  'MATRIX_REQUEST',
  'MATRIX_RESPONSE',
  'MATRIX_VALUE',
  'MATRIX_REGISTER',
  'DESCRIPTION',
];
const REQUEST_BITS = 16n;

type Keyword = MatrixClaim & { value: string };

function readKeyword(entry: JsonObject, file: JsonFile): Keyword[] {
  const [request = '', response = '', number = '', registerList = '', text = ''] = KEYS.map((key) =>
    textOf(entry[key]),
  );
  const kind = isBlank(request) ? 'response' : 'request';
  const name = kind === 'request' ? request : response;
  const locator = file.locate(entry);
  const report = reporter(file.diagnostics, locator, name);
  const unknown = whyRefused(unknownKeysOf(entry, KEYS, report).needs);
  if (unknown) {
    report('error', 'unreadable-keyword', `the keyword is left out: ${unknown}`);
    return [];
  }
  const value = hexOf(number);
  const registers = registerList ? hexListOf(registerList)?.map(Number) : [];
  if (isBlank(request) === isBlank(response) || !value || !registers) {
    const cells = quote([request, response, number, registerList]);
    report('error', 'unreadable-keyword', `${cells} is not one offcore request or response`);
    return [];
  }
  const descriptions = described({ brief: isBlank(text) ? '' : text });
  return [{ name, kind, value, ...(registerList && { registers }), ...descriptions, locator }];
}

/** Most files give responses as if they began at bit 0; some give them in place, from bit 16. */
export function readMatrix(entries: JsonObject[], file: JsonFile): MatrixClaim[] {
  const keywords = entries.flatMap((entry) => readKeyword(entry, file));
  const isInPlace = keywords.every(
    ({ kind, value }) => kind === 'request' || BigInt(value) % (1n << REQUEST_BITS) === 0n,
  );
  return keywords.map((keyword) =>
    isInPlace || keyword.kind === 'request'
      ? keyword
      : { ...keyword, value: toHex(BigInt.asUintN(64, BigInt(keyword.value) << REQUEST_BITS)) },
  );
}
