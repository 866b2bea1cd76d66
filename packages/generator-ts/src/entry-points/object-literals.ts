import { literal } from '../syntax.js';

/** These stay in database.json, so that a bundle pays only for what encoding needs. */
const LEFT_OUT: ReadonlySet<string> = new Set([
  'descriptions',
  'provenance',
  'conflicts',
  'source',
  'locator',
]);

export function withoutText(item: object): object {
  return Object.fromEntries(Object.entries(item).filter(([key]) => !LEFT_OUT.has(key)));
}

export function literalWithoutText(item: object): string {
  return literal(withoutText(item));
}

/** An object literal with more members, which are already code. */
export function withMembers(head: object, members: string[]): string {
  return `${literal(head).slice(0, -1)},${members.join(',')}}`;
}

/** Code for an object that maps the name of each of `items` to itself, and drops out of bundles. */
export function nameTable(items: string): string {
  return `/* @__PURE__ */ (() =>
  Object.fromEntries(${items}.map(({ name }) => [name, name])))()`;
}
