import { PmudbError, type Diagnostic, type Locator } from '@pmudb/model';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { quote, reporter } from '../report.js';
import { outlineOf } from './outline.js';

export type JsonObject = Record<string, unknown>;

export interface JsonFile {
  path: string;
  value: unknown;
  locate: (object: unknown) => Locator;
  /** Collects what the file's reader finds, too. */
  diagnostics: Diagnostic[];
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A string or a number as trimmed text. Files give numbers either way. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim();
  return Number.isSafeInteger(value) ? String(value) : undefined;
}

/** The distinct words of a list such as MetricGroup's "Mem;TopdownL1". */
export function groupsOf(value: unknown): string[] {
  const groups = (textOf(value) ?? '').split(';').map((group) => group.trim());
  return [...new Set(groups.filter(Boolean))];
}

/** JSON.parse words its errors differently in each Node release, and may give no line. */
function throwSyntaxError(text: string, path: string): never {
  const fail = (place: string, cause: string): never => {
    throw new PmudbError('invalid-json', `${place}: ${cause}`);
  };
  visit(
    text,
    {
      onError(code, offset, length, line) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        const isCut =
          text.slice(offset + length).trim() === '' && !/[\]}]/.test(text[offset] ?? '');
        fail(
          `${path}:${line + 1}`,
          isCut ? 'the JSON ends early: the file is truncated' : `bad JSON: ${words.toLowerCase()}`,
        );
      },
    },
    { disallowComments: true },
  );
  return fail(path, 'bad JSON');
}

export function parseJsonFile(text: string, path: string): JsonFile {
  const outline = outlineOf(text, path);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throwSyntaxError(text, path);
  }
  const lines = new Map<unknown, number>();
  const diagnostics: Diagnostic[] = [];
  const walk = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const children = Object.values(node);
    const object = Array.isArray(node) ? undefined : outline[lines.size];
    if (object) lines.set(node, object.line);
    if (object && object.keys > children.length) {
      const message = 'this entry has a field twice; the last value was read';
      reporter(diagnostics, `${path}:${object.line}`)('warning', 'repeated-field', message);
    }
    for (const child of children) if (typeof child === 'object') walk(child);
  };
  walk(value);
  return { path, value, diagnostics, locate: (object) => `${path}:${lines.get(object) ?? 1}` };
}

/** The objects of a list in `file`. Anything else that stands there is reported. */
export function objectsIn(file: JsonFile, list: unknown, owner?: object): JsonObject[] {
  const items: unknown[] = Array.isArray(list) ? list : list === undefined ? [] : [list];
  const report = reporter(file.diagnostics, file.locate(owner));
  return items.filter((item): item is JsonObject => {
    if (!isObject(item)) report('error', 'unreadable-entry', `${quote(item)} is not an entry`);
    return isObject(item);
  });
}

/** The same for entries that an object holds by name. */
export function membersOf(file: JsonFile, owner: unknown): [name: string, entry: JsonObject][] {
  if (!isObject(owner)) return [];
  return Object.entries(owner).flatMap(([name, value]) =>
    objectsIn(file, [value], owner).map((entry): [string, JsonObject] => [name, entry]),
  );
}
