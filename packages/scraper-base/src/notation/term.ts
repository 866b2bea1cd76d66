import { isIdentifier, plainName } from './names.js';

/** The head of a list item: `L2_LD [,core=core]` or `cmask=value`. */
export interface Term {
  name: string;
  /** It lists qualifiers in brackets. */
  qualified: boolean;
  /** It is a qualifier that takes a value. */
  valued: boolean;
}

const MAX_TERM_LENGTH = 400;

/** Reads text that is a term and nothing else. */
export function parseTerm(text: string): Term | undefined {
  if (text.length > MAX_TERM_LENGTH) return undefined;
  // A full stop after a CamelCase name is a slip. After any other word it ends a sentence.
  const plain = plainName(text).replace(/^(\w*[a-z][A-Z]\w*)\.$/, '$1');
  const match = /^([^\s=[]+?):?( ?= ?\w+)?((?: ?\[[^[\]]*\])*)$/.exec(plain);
  const [, name = '', value, qualifiers] = match ?? [];
  return isIdentifier(name)
    ? { name, qualified: Boolean(qualifiers), valued: value !== undefined }
    : undefined;
}
