import { parseNumber } from './numbers.js';

const MAX_NAME_LENGTH = 256;
const IDENTIFIER = /^[a-z0-9]\w*(?:[.:-]\w+)*$/i;

/** One word that could name an event where a name is expected, such as `cycles` or `k8-dc-miss`. */
export function isIdentifier(text: string): boolean {
  return (
    text.length <= MAX_NAME_LENGTH &&
    IDENTIFIER.test(text) &&
    /[a-z]/i.test(text) &&
    !(/^\d/.test(text) && parseNumber(text) !== undefined)
  );
}

/** A word that no prose would hold: `INST_RETIRED.ANY`, `ld_blocks.4k_alias`, `BACLEARS`. */
export function looksLikeEventName(text: string): boolean {
  if (!isIdentifier(text) || parseNumber(text) !== undefined) return false;
  return /_|\w{2}\.\w{2}/.test(text) || /^[A-Z][A-Z0-9.]{3,}$/.test(text);
}

/** VTune spells OFFCORE_RESPONSE.A.B as `OFFCORE_RESPONSE:request=A: response=B`. */
export function plainName(text: string): string {
  return text.replace(/:\s{0,20}(?:request|response) ?= ?/gi, '.');
}
