import { SCHEMA_VERSION } from '@pmudb/encoder/internal';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new RegExp(value));
  } catch {
    return false;
  }
}

function isRule(rule: unknown): boolean {
  return isRecord(rule) && isPattern(rule.pattern) && isListOf(rule.except ?? [], isPattern);
}

export function headerFault(value: unknown): string | undefined {
  if (!isRecord(value) || typeof value.schemaVersion !== 'number') return 'it has no schemaVersion';
  if (value.schemaVersion < 1 || value.schemaVersion > SCHEMA_VERSION) {
    const advice = value.schemaVersion > SCHEMA_VERSION ? 'upgrade pmudb' : 'build it again';
    return `it has format version ${value.schemaVersion}, and this pmudb reads up to version ${SCHEMA_VERSION}: ${advice}`;
  }
  const missing = ['id', 'name', 'vendor', 'architecture'].find((key) => !isText(value[key]));
  if (missing) return `it has no ${missing}`;
  if (!isListOf(value.aliases, isText)) return 'its aliases are not a list of names';
  return isListOf(value.match, isRule) ? undefined : 'its match rules are malformed';
}

/** Only what every reader relies on. The schema's validator takes longer to load than `encode` to run. */
function bodyFault(value: Record<string, unknown>): string | undefined {
  const missing = ['sources', 'pmus', 'metrics'].find((key) => !isListOf(value[key], isRecord));
  if (missing) return `it has no list of ${missing}`;
  for (const pmu of value.pmus as Record<string, unknown>[]) {
    if (!isText(pmu.name) || !Array.isArray(pmu.events)) return 'a PMU has no name or no events';
    if (pmu.layout !== undefined && !(isRecord(pmu.layout) && isRecord(pmu.layout.format))) {
      return `the layout of ${String(pmu.name)} has no format`;
    }
    const index = pmu.events.findIndex(
      (event) =>
        !isRecord(event) ||
        !isText(event.name) ||
        !isRecord(event.fields) ||
        !Array.isArray(event.provenance),
    );
    if (index >= 0)
      return `event ${index + 1} of ${String(pmu.name)} lacks its name, fields or provenance`;
  }
  return undefined;
}

/** Why a value cannot be used as a database, if it cannot. */
export function faultOf(value: unknown): string | undefined {
  return headerFault(value) ?? bodyFault(value as Record<string, unknown>);
}
