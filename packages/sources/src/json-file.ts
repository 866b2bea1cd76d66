import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PmudbError, validated, type Documents } from '@pmudb/model';
import { applyEdits, modify, parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { listFiles, readBytes, writeAtomically } from './files.js';

/** Node's own message names no line, so a second parser finds the place. */
function syntaxError(text: string, origin: string): PmudbError {
  if (text.trim() === '') return new PmudbError('bad-json', `${origin}: the file is empty`);
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch {
    // It recurses, so absurd nesting overflows the stack. The place is then unknown.
  }
  const [first] = errors;
  if (!first) return new PmudbError('bad-json', `${origin}: not valid JSON`);
  const line = text.slice(0, first.offset).split('\n').length;
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return new PmudbError('bad-json', `${origin}:${line}: not valid JSON: ${cause}`);
}

/** pmudb's own files are UTF-8, or UTF-16 with a mark, as PowerShell saves them. */
function decoded(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

export function parseJson(bytes: Uint8Array, origin: string): unknown {
  const text = decoded(bytes);
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxError(text, origin);
  }
}

/** Empty where there is no such folder. */
export function jsonFilesIn(folder: string): string[] {
  const files = existsSync(folder) ? listFiles(folder) : [];
  return files.filter((file) => file.endsWith('.json')).map((file) => join(folder, file));
}

export function readValidated<Kind extends keyof Documents>(
  kind: Kind,
  path: string,
): Documents[Kind] {
  return validated(kind, parseJson(readBytes(path), path), path);
}

export function jsonText<Kind extends keyof Documents>(
  kind: Kind,
  path: string,
  value: Documents[Kind],
): string {
  return `${JSON.stringify(validated(kind, value, path), null, 2)}\n`;
}

export function writeValidated<Kind extends keyof Documents>(
  kind: Kind,
  path: string,
  value: Documents[Kind],
): void {
  writeAtomically(path, jsonText(kind, path, value));
}

export interface JsonEdit {
  at: (string | number)[];
  /** Undefined removes what is there. */
  value: unknown;
  /** Puts the value before that item of a list, not in its place. */
  inserts?: boolean;
}

export function editedJson(bytes: Uint8Array, edits: readonly JsonEdit[]): string {
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  return edits.reduce(
    (text, { at, value, inserts }) =>
      applyEdits(text, modify(text, at, value, { formattingOptions, isArrayInsertion: inserts })),
    decoded(bytes),
  );
}
