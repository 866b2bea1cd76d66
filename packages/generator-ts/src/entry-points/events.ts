import type { Database, Pmu, PmuEvent } from '@pmudb/model';
import type { EntryPoint } from '../entry-point.js';
import { unionOf } from '../syntax.js';
import { nameTable, withMembers } from './object-literals.js';
import { eventMember } from './documented-members.js';
import { pmuCode } from './pmu-code.js';

const EVENT_NAMES: string = `export const eventNames = ${nameTable('cpu.pmus.flatMap(({ events }) => events)')};`;

function members(pmus: Pmu[]): string {
  const uses = new Map<string, { pmu: string; event: PmuEvent }[]>();
  for (const { name: pmu, events } of pmus) {
    for (const event of events) {
      uses.set(event.name, [...(uses.get(event.name) ?? []), { pmu, event }]);
    }
  }
  return [...uses].map(([name, shared]) => eventMember(name, shared)).join('');
}

function aliases(pmus: Pmu[]): string {
  return unionOf(pmus.flatMap(({ events }) => events.flatMap((event) => event.aliases ?? [])));
}

const EXPORTS: string = `export type EventName = keyof EventNames;

/** Each event's name, with its description on hover. */
export declare const eventNames: EventNames;

declare const cpu: Cpu<EventName, EventAlias>;
export default cpu;
`;

export function coreEntry(database: Database): EntryPoint {
  const { schemaVersion, id, name, vendor, architecture, match } = database;
  const head = { schemaVersion, id, name, vendor, architecture, aliases: database.aliases, match };
  const pmus = database.pmus.filter(({ kind }) => kind === 'core');
  return {
    name: 'index',
    code: `${pmuCode(pmus)}
const cpu = ${withMembers(head, ['pmus'])};

export default cpu;
${EVENT_NAMES}
`,
    declarations: `import type { Cpu } from './types.js';

export interface EventNames {
${members(pmus)}}

export type EventAlias = ${aliases(pmus)};
${EXPORTS}`,
  };
}

/** The core entry's CPU with the uncore PMUs added, so that one encoder takes both. */
export function uncoreEntry(database: Database): EntryPoint {
  const pmus = database.pmus.filter(({ kind }) => kind === 'uncore');
  return {
    name: 'uncore',
    code: `import core from './index.js';

${pmuCode(pmus)}
const cpu = { ...core, pmus: [...core.pmus, ...pmus] };

export default cpu;
${EVENT_NAMES}
`,
    declarations: `import type * as core from './index.js';
import type { Cpu } from './types.js';

export interface EventNames extends core.EventNames {
${members(pmus)}}

export type EventAlias = core.EventAlias | ${aliases(pmus)};
${EXPORTS}`,
  };
}
