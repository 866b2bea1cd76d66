import { didYouMean, suggest } from '@pmudb/encoder/internal';
import { PmudbError } from '@pmudb/model';

type Members = Record<string, unknown>;

function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function merged(base: unknown, changes: unknown): unknown {
  if (!isObject(base) || !isObject(changes)) return changes ?? base;
  const keys = [...Object.keys(base), ...Object.keys(changes)];
  const own = (members: Members, key: string): unknown =>
    Object.hasOwn(members, key) ? members[key] : undefined;
  return Object.fromEntries(keys.map((key) => [key, merged(own(base, key), own(changes, key))]));
}

function dropped(base: unknown, [key = '', ...rest]: string[], where: string): Members {
  if (!isObject(base) || !Object.hasOwn(base, key)) {
    const hint = didYouMean(suggest(key, isObject(base) ? Object.keys(base) : []));
    throw new PmudbError('invalid', `${where}: it inherits no ${key}${hint}`);
  }
  const { [key]: value, ...others } = base;
  return rest.length > 0 ? { ...base, [key]: dropped(value, rest, where) } : others;
}

/** What a file makes of what it inherits: objects are merged, and anything else is replaced. */
export function amended<Value extends object>(
  base: Value,
  changes: Partial<Value>,
  without: readonly string[],
  where: string,
): Value {
  const kept = without.reduce<unknown>(
    (left, path) => dropped(left, path.split('.'), `${where}: without ${path}`),
    base,
  );
  return merged(kept, changes) as Value;
}
