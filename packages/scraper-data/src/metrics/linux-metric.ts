import type { Claims, Locator, MetricClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { groupsOf, textOf, type JsonObject } from '../json/json-file.js';

const SCALE_UNIT = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,2})?)?(.*)$/is;

function scaleAndUnit(scaleUnit: string = ''): Pick<MetricClaim, 'scale' | 'unit'> {
  const [, scale = '1', unit = ''] = SCALE_UNIT.exec(scaleUnit.slice(0, 200)) ?? [];
  return {
    ...(Number(scale) !== 1 && { scale: Number(scale) }),
    ...(unit.trim() && { unit: unit.trim().replace(/^percent\b/, '%') }),
  };
}

/** The groups give a metric's place in the top-down tree: TopdownL2;tma_frontend_bound_group. */
function treePlace(name: string, groups: string[]): Pick<MetricClaim, 'level' | 'parent'> {
  const level = groups
    .map((group) => /^(?:Top[dD]own|Pipeline)L([1-9])$/.exec(group)?.[1])
    .find(Boolean);
  if (level === undefined || name.startsWith('tma_info_')) return {};
  const parent = groups.find((group) => group.endsWith('_group') && !/^tma_L\d/.test(group));
  return {
    level: Number(level),
    ...(parent && level !== '1' && { parent: parent.slice(0, -'_group'.length) || parent }),
  };
}

/** Reads one entry of perf's tables, its ArchStdEvent already merged in. An event gives nothing. */
export function readLinuxMetric(entry: JsonObject, locator: Locator): Partial<Claims> {
  if (entry.MetricExpr === undefined && entry.MetricName === undefined) return {};
  const name = textOf(entry.MetricName) || textOf(entry.EventName);
  const formula = typeof entry.MetricExpr === 'string' && entry.MetricExpr.trim();
  if (!name || !formula) {
    const message = name ? `the metric ${name} has no MetricExpr` : 'a metric has no MetricName';
    return {
      diagnostics: [
        { severity: 'warning', unread: true, code: 'incomplete-metric', message, locator },
      ],
    };
  }
  const groups = groupsOf(entry.MetricGroup);
  const pmu = textOf(entry.Unit);
  const threshold = textOf(entry.MetricThreshold);
  const [brief, long] = [entry.BriefDescription, entry.PublicDescription].map(textOf);
  const metric: MetricClaim = {
    name,
    formula,
    dialect: 'perf',
    ...(pmu && /^cpu_[a-z]+$/.test(pmu) && { pmu }),
    ...scaleAndUnit(textOf(entry.ScaleUnit)),
    ...(groups.length > 0 && { groups }),
    ...treePlace(name, groups),
    ...(threshold && { threshold }),
    ...described({ brief, long: long === brief ? '' : long }, 'en'),
    locator,
  };
  return { metrics: [metric] };
}
