import { SCHEMA_VERSION } from '@pmudb/encoder/internal';
import type { ErrorObject } from 'ajv/dist/2020.js';
import { PmudbError } from './errors.js';
import type {
  Claims,
  Config,
  Corrections,
  CpuFile,
  Database,
  KnownConflicts,
  Manifest,
  Pins,
  PmuFile,
  Renames,
} from './generated/index.js';
import { countersExist } from './rules/counters-exist.js';
import { fieldsFit } from './rules/fields-fit.js';
import { layoutSound } from './rules/layout-sound.js';
import type { Rule, Violation } from './rules/rule.js';
import { sourcesListed } from './rules/sources-listed.js';
import { uniqueNames } from './rules/unique-names.js';
import { schemaCheck } from './schema-checks.js';

/** The documents that have a schema, by the schema's name. */
export interface Documents {
  claims: Claims;
  config: Config;
  corrections: Corrections;
  'cpu-file': CpuFile;
  database: Database;
  'known-conflicts': KnownConflicts;
  manifest: Manifest;
  pins: Pins;
  'pmu-file': PmuFile;
  renames: Renames;
}

const RULES: readonly Rule[] = [uniqueNames, layoutSound, fieldsFit, countersExist, sourcesListed];
/** The newest format of each kind of file that has had more than one. */
const NEWEST: Partial<Record<keyof Documents, number>> = { database: SCHEMA_VERSION, manifest: 2 };
const VIOLATIONS_SHOWN = 10;

/** Turns /pmus/0/events/7/fields into pmus/cpu/events/INST_RETIRED.ANY/fields. */
function namedPath(root: unknown, pointer: string): string {
  let node = root;
  const steps = pointer
    .split('/')
    .slice(1)
    .map((step) => {
      const isItem = Array.isArray(node);
      node = (node as Record<string, unknown> | undefined)?.[step];
      const name = (node as { name?: unknown } | null | undefined)?.name;
      return isItem && typeof name === 'string' ? name : step;
    });
  return steps.join('/') || 'top level';
}

function toViolation(root: unknown, error: ErrorObject): Violation {
  const { additionalProperty, allowedValues, allowedValue } = error.params;
  const detail: unknown = additionalProperty ?? allowedValues ?? allowedValue;
  return {
    rule: `schema/${error.keyword}`,
    where: namedPath(root, error.instancePath),
    message: `${error.message}${detail === undefined ? '' : `: ${JSON.stringify(detail)}`}`,
  };
}

export function findViolations(kind: keyof Documents, value: unknown): Violation[] {
  const version = (value as { schemaVersion?: unknown } | null)?.schemaVersion;
  const newest = NEWEST[kind] ?? 1;
  if (typeof version === 'number' && version > newest) {
    const message = `format ${version} needs a newer pmudb; this one reads up to format ${newest}`;
    return [{ rule: 'newer-format', where: 'schemaVersion', message }];
  }
  const check = schemaCheck(`${kind}.schema.json`);
  if (!check) throw new Error(`there is no schema for ${kind}`);
  if (!check(value)) {
    // These only repeat the errors of their branches.
    const errors = (check.errors ?? []).filter(({ keyword }) => !/^(if|anyOf)$/.test(keyword));
    return errors.map((error) => toViolation(value, error));
  }
  return kind === 'database' ? RULES.flatMap((rule) => [...rule(value as Database)]) : [];
}

export function describeViolation({ where, message, rule }: Violation): string {
  return `${where}: ${message} [${rule}]`;
}

/** Returns the value with its type, or throws an error that starts with `origin`. */
export function validated<Kind extends keyof Documents>(
  kind: Kind,
  value: unknown,
  origin: string,
): Documents[Kind] {
  const violations = findViolations(kind, value);
  if (violations.length === 0) return value as Documents[Kind];
  const lines = violations.slice(0, VIOLATIONS_SHOWN).map(describeViolation);
  if (violations.length > lines.length) lines.push(`and ${violations.length - lines.length} more`);
  throw new PmudbError('invalid', `${origin}: invalid ${kind}\n  ${lines.join('\n  ')}`);
}
