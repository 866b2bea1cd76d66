import type { Database } from '@pmudb/model';
import type { EntryPoint } from '../entry-point.js';
import { arrayOf } from '../syntax.js';
import { literalWithoutText, nameTable } from './object-literals.js';
import { metricMember } from './documented-members.js';

/** The whole CPU with its metrics added: their formulas name core and uncore events. */
export function metricsEntry({ metrics, profiles = [] }: Database): EntryPoint {
  const byName = new Map(metrics.map((metric) => [metric.name, metric]));
  return {
    name: 'metrics',
    code: `import events from './uncore.js';

export const metrics = ${arrayOf(metrics.map(literalWithoutText))};
export const profiles = ${arrayOf(profiles.map(literalWithoutText))};
export const metricNames = ${nameTable('metrics')};
export default { ...events, metrics, profiles };
`,
    declarations: `import type { Metric, Profile } from './types.js';
import type events from './uncore.js';

export interface MetricNames {
${[...byName.values()].map(metricMember).join('')}}

export type MetricName = keyof MetricNames;

export declare const metrics: Metric<MetricName>[];
export declare const profiles: Profile[];
/** Each metric's name, with its description on hover. */
export declare const metricNames: MetricNames;

declare const cpu: typeof events & { metrics: Metric<MetricName>[]; profiles: Profile[] };
export default cpu;
`,
  };
}
