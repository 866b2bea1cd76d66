import type { Database, Descriptions } from '@pmudb/model';
import type { EntryPoint } from '../entry-point.js';
import { arrayOf, literal } from '../syntax.js';

function mapOf(items: { name: string; descriptions?: Descriptions }[]): string {
  const described = items.filter(({ descriptions }) => descriptions);
  return `new Map(${arrayOf(described.map(({ name, descriptions }) => literal([name, descriptions])))})`;
}

export function descriptionsEntry({ pmus, metrics }: Database): EntryPoint {
  const byPmu = pmus.map(({ name, events }) => `[${literal(name)},${mapOf(events)}]`);
  return {
    name: 'descriptions',
    code: `export const eventDescriptions = new Map(${arrayOf(byPmu)});
export const metricDescriptions = ${mapOf(metrics)};
`,
    declarations: `import type { Description } from './types.js';

/** By language code, such as "en" and "ja". */
export type Descriptions = Partial<Record<string, Description>>;

/** By PMU name, then event name. */
export declare const eventDescriptions: ReadonlyMap<string, ReadonlyMap<string, Descriptions>>;
export declare const metricDescriptions: ReadonlyMap<string, Descriptions>;
`,
  };
}
