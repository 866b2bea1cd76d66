import {
  compareText,
  underEachName,
  type Database,
  type Fields,
  type GeneratedFile,
  type PmuEvent,
} from '@pmudb/model';
import { counterMask } from './counters.js';
import type { Encoded, EncodedPmu } from './registers.js';
import { RUNTIME } from './standalone-runtime.js';
import { briefText, hex, identifier, stringLiteral } from './syntax.js';

function flagsOf(
  { precise, takenAlone, deprecated, standing }: PmuEvent,
  encoded: Encoded,
): string {
  const set: string[] = [];
  if (typeof encoded === 'string') set.push('PMUDB_NOT_ENCODED');
  if (precise === 'supported' || precise === 'required') set.push('PMUDB_PRECISE');
  const warnings = typeof encoded === 'string' ? [] : encoded.warnings;
  if (precise === 'required' || warnings.includes('needs-precise')) set.push('PMUDB_PRECISE_ONLY');
  if (takenAlone) set.push('PMUDB_TAKEN_ALONE');
  if (deprecated) set.push('PMUDB_DEPRECATED');
  if (standing === 'disputed') set.push('PMUDB_DISPUTED');
  if (standing === 'unlisted') set.push('PMUDB_UNLISTED');
  if (warnings.includes('linux-differs')) set.push('PMUDB_LINUX_DIFFERS');
  if (warnings.includes('needs-group')) set.push('PMUDB_NEEDS_GROUP');
  if (warnings.includes('default')) set.push('PMUDB_DEFAULTED');
  return set.join(' | ') || '0';
}

function registerMembers(encoded: Encoded): string {
  if (typeof encoded === 'string') return '0, 0, 0, 0, 0';
  const { config, config1, config2, raw, extra } = encoded;
  return `${hex(config)}, ${hex(config1)}, ${hex(config2)}, ${hex(raw)}, ${extra?.address ?? 0}`;
}

/** The schema lets field names and values hold nothing that needs escaping. */
function fieldTerms(fields: Fields): string {
  let terms = '';
  for (const field of Object.keys(fields).sort())
    terms += `${terms && ','}${field}=${fields[field]}`;
  return `"${terms}"`;
}

function row(event: PmuEvent, encoded: Encoded): string {
  const numbers = `${registerMembers(encoded)}, ${flagsOf(event, encoded)}, ${hex(counterMask(event.counters))}`;
  const text = stringLiteral(briefText(event.descriptions) ?? '');
  return `  { ${stringLiteral(event.name)}, ${numbers}, ${fieldTerms(event.fields)}, ${text} },\n`;
}

function rowsOf({ events }: EncodedPmu): string[] {
  return events
    .flatMap(({ event, registers }) =>
      underEachName(event).map((named) => ({
        key: named.name.toUpperCase(),
        text: row(named, registers),
      })),
    )
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ text }) => text);
}

/** One C99 header with every event of a CPU, and look-up by name. */
export function standaloneHeader(database: Database, all: EncodedPmu[]): GeneratedFile {
  const prefix = `pmudb_${identifier(database.id)}`;
  const guard = `${prefix.toUpperCase()}_H`;
  // C has no empty array.
  const pmus = all
    .map((encoded) => ({ name: encoded.pmu.name, rows: rowsOf(encoded) }))
    .filter(({ rows }) => rows.length > 0);
  const tables = pmus.map(
    ({ rows }, index) =>
      `static const pmudb_event_t ${prefix}_events_${index}[] = {\n${rows.join('')}};\n\n`,
  );
  const listed = pmus.map(
    ({ name, rows }, index) =>
      `    { ${stringLiteral(name)}, ${rows.length}, ${prefix}_events_${index} },\n`,
  );
  const list = `  static const pmudb_pmu_t pmus[] = {\n${listed.join('')}  };\n`;
  const cpu = [stringLiteral(database.id), stringLiteral(database.name), pmus.length];
  return {
    path: `${database.id}.h`,
    content: `#ifndef ${guard}
#define ${guard}

${RUNTIME}
${tables.join('')}static inline const pmudb_cpu_t *pmudb_cpu_${identifier(database.id)}(void) {
${pmus.length > 0 ? list : ''}  static const pmudb_cpu_t cpu = { ${cpu.join(', ')}, ${pmus.length > 0 ? 'pmus' : 'NULL'} };
  return &cpu;
}

#endif
`,
  };
}
