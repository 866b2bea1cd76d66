import {
  FormulaError,
  operation,
  parseIntelFormula,
  printFormula,
  type Formula,
} from '@pmudb/formula';
import type { Claims, Diagnostic, Locator, MetricClaim } from '@pmudb/model';
import { reporter } from '@pmudb/scraper-base';
import { groupsOf, isObject, textOf, type JsonObject } from '../json/json-file.js';

const PERCENT = 100;

const recordOf = (value: unknown): JsonObject => (isObject(value) ? value : {});

function aliasesOf(list: unknown, key: string): Map<string, string> {
  const entries = Array.isArray(list) ? list.map(recordOf) : [];
  return new Map(entries.map((entry) => [textOf(entry.Alias) ?? '', textOf(entry[key]) ?? '']));
}

/** The name that Intel's BaseFormula, and Linux after it, give a top-down metric. */
function topDownName(name: string): string {
  return `tma_${name.toLowerCase()}`;
}

function commonNameOf(entry: JsonObject): string {
  const name = textOf(entry.MetricName) ?? '';
  return entry.Category === 'TMA' ? topDownName(name) : name;
}

/** `100 * (share)` is kept as the share and a scale, as Linux keeps it, so that the two compare. */
function shareOf(formula: Formula): Formula | undefined {
  if (formula.kind !== 'operation' || formula.operator !== '*') return undefined;
  const [factor, share] = formula.operands;
  return factor?.kind === 'number' && factor.value === PERCENT ? share : undefined;
}

function valueOf(entry: JsonObject): Pick<MetricClaim, 'formula' | 'scale' | 'unit'> {
  const formula = parseIntelFormula(textOf(entry.Formula) ?? '', {
    events: aliasesOf(entry.Events, 'Name'),
    constants: aliasesOf(entry.Constants, 'Name'),
  });
  const unit = textOf(entry.UnitOfMeasure)?.replace(/^percent$/, '%');
  const share = unit === '%' ? shareOf(formula) : undefined;
  return {
    formula: printFormula(share ?? formula),
    ...(share && { scale: PERCENT }),
    ...(unit && { unit }),
  };
}

function thresholdOf(
  entry: JsonObject,
  byLegacyName: Map<unknown, MetricClaim>,
): string | undefined {
  const threshold = recordOf(entry.Threshold);
  const text = textOf(threshold.Formula);
  if (!text) return undefined;
  const aliases = aliasesOf(threshold.ThresholdMetrics, 'Value');
  const metric = (word: string): Formula | undefined => {
    const claim = byLegacyName.get(aliases.get(word) ?? word);
    if (!claim) return undefined;
    const share: Formula = { kind: 'metric', name: claim.commonName ?? claim.name };
    // Thresholds with aliases compare percentages; those that spell names out compare shares.
    return claim.scale && aliases.has(word)
      ? operation('*', { kind: 'number', value: claim.scale }, share)
      : share;
  };
  return printFormula(parseIntelFormula(text, { metric }));
}

function claimOf(entry: JsonObject, locator: Locator): MetricClaim {
  const name = textOf(entry.MetricName);
  if (!name) throw new FormulaError('it has no MetricName');
  const groups = groupsOf(entry.MetricGroup);
  const brief = textOf(entry.BriefDescription);
  const parent = textOf(entry.ParentCategory);
  const level = Number(entry.Level);
  const inTree =
    entry.Category === 'TMA' && !/^(Info|Bottleneck)_/.test(name) && Number.isInteger(level);
  return {
    name,
    ...(commonNameOf(entry) !== name && { commonName: commonNameOf(entry) }),
    ...valueOf(entry),
    dialect: 'canonical',
    ...(groups.length > 0 && { groups }),
    ...(inTree && level > 0 && { level, ...(parent && { parent: topDownName(parent) }) }),
    ...(brief && { descriptions: { en: { brief } } }),
    locator,
  };
}

/** Reads a whole metric file of Intel's. `locate` gives the place of an entry of its Metrics. */
export function readIntelMetrics(
  json: unknown,
  path: string,
  locate: (index: number) => Locator = () => `${path}:1`,
): Partial<Claims> {
  const list = recordOf(json).Metrics;
  const entries = Array.isArray(list) ? list.map(recordOf) : [];
  const diagnostics: Diagnostic[] = [];
  const attempt = <Result>(part: string, index: number, read: () => Result): Result | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      const name = textOf(entries[index]?.MetricName);
      const message = `the ${part} of ${name || `metric ${index + 1}`} cannot be read: ${error.message}`;
      reporter(diagnostics, locate(index), name)('unread', `unreadable-${part}`, message);
      return undefined;
    }
  };
  const read = entries.flatMap((entry, index) => {
    const claim = attempt('formula', index, () => claimOf(entry, locate(index)));
    return claim ? [{ entry, index, claim }] : [];
  });
  const byLegacyName = new Map(read.map(({ entry, claim }) => [entry.LegacyName, claim]));
  const metrics = read.map(({ entry, index, claim }) => {
    const threshold = attempt('threshold', index, () => thresholdOf(entry, byLegacyName));
    return threshold ? { ...claim, threshold } : claim;
  });
  return { metrics, diagnostics };
}
