import { append, type Hex, type MetricClaim } from '@pmudb/model';
import { described } from '@pmudb/scraper-base';
import { isObject, membersOf, textOf, type JsonFile, type JsonObject } from '../json/json-file.js';
import { reporter } from '../report.js';

type TreePlace = Pick<MetricClaim, 'level' | 'parent'>;

function memberAt(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

function namesIn(list: unknown): string[] {
  return Array.isArray(list) ? list.flatMap((name) => textOf(name) || []) : [];
}

function groupsByMetric(file: JsonFile): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [group, { metrics }] of membersOf(file, memberAt(file.value, 'groups', 'metrics'))) {
    for (const metric of new Set(namesIn(metrics))) if (group) append(groups, metric, group);
  }
  return groups;
}

/** Level by level from the roots. A node also leads to groups of metrics, which are no children. */
function treePlaces(file: JsonFile, metrics: ReadonlySet<string>): Map<string, TreePlace> {
  const tree = memberAt(file.value, 'methodologies', 'topdown_methodology', 'decision_tree');
  const nodes = [memberAt(tree, 'metrics')].flat().filter(isObject);
  const next = new Map(nodes.map((node) => [textOf(node.name), namesIn(node.next_items)]));
  const roots = namesIn(memberAt(tree, 'root_nodes'));
  const places = new Map<string, TreePlace>(roots.map((name) => [name, { level: 1 }]));
  for (const [parent, { level = 1 }] of places) {
    for (const child of next.get(parent) ?? []) {
      if (metrics.has(child) && !places.has(child)) places.set(child, { level: level + 1, parent });
    }
  }
  return places;
}

/** The metrics of one of Arm's telemetry specifications, written for the core `midr`. */
export function readArmMetrics(file: JsonFile, midr: Hex | undefined): MetricClaim[] {
  const entries = membersOf(file, (file.value as JsonObject).metrics);
  const groups = groupsByMetric(file);
  const places = treePlaces(file, new Set(entries.map(([name]) => name)));
  return entries.flatMap(([name, entry]): MetricClaim[] => {
    const locator = file.locate(entry);
    const formula = textOf(entry.formula);
    if (!name || !formula) {
      const report = reporter(file.diagnostics, locator, name);
      report('unread', 'incomplete-metric', 'a metric needs a name and a formula');
      return [];
    }
    const unit = textOf(entry.units)?.replace(/^percent\b/, '%');
    return [
      {
        name,
        formula,
        dialect: 'perf',
        ...(midr && { midr }),
        ...(unit && { unit }),
        ...(groups.has(name) && { groups: groups.get(name) }),
        ...places.get(name),
        ...described({ brief: textOf(entry.description) ?? textOf(entry.title) }),
        locator,
      },
    ];
  });
}
