import { EncodeError } from '../errors.js';
import { whyRefused } from '../obstacles.js';
import type { Modifiers } from '../parse/modifiers.js';
import type { Warning } from '../result.js';
import type { Setting } from '../tables/field.js';
import { fixedCounterTakes } from '../tables/fixed-counters.js';
import type { PmuTable } from '../tables/pmu-table.js';
import type { Program } from '../tables/program.js';

/** The least threshold that Intel allows, and libpfm's default. */
const DEFAULT_LATENCY = 3n;

/** Whether the event has this setting already. Throws if it has another in its place. */
function isImplied({ rules }: PmuTable, program: Program, { field, bits, term }: Setting): boolean {
  for (const own of program.encoding.settings) {
    // Fields may share bits, as the filters of some uncore units do.
    if (own.field !== field && !(own.field.register === field.register && own.bits & field.mask))
      continue;
    if ((own.bits & field.mask) === bits) return true;
    throw new EncodeError(
      'conflicting-modifier',
      `${program.name} already has ${own.term}, so it cannot take ${term}`,
    );
  }
  if (bits === 0n && !program.needs.includes(field.name) && !rules.takesZero(field.name))
    return true;
  if (field.name === 'umask' && !program.needs.includes('umask')) {
    throw new EncodeError(
      'conflicting-modifier',
      `${program.name} already has umask=0x0, so it cannot take ${term}`,
    );
  }
  return false;
}

function checkSupported(table: PmuTable, program: Program, setting: Setting): void {
  const { field } = setting;
  if (
    field.register > 0 &&
    field !== program.encoding.extra?.field &&
    table.layout.isExtra(field)
  ) {
    throw new EncodeError('unsupported-modifier', `${program.name} takes no ${field.name}`);
  }
  if (program.isFixed && !program.architectural && !fixedCounterTakes(table.pmu, field.name)) {
    const message = `${program.name} runs on a fixed counter, which has no ${field.name}`;
    throw new EncodeError('unsupported-modifier', message);
  }
}

/** Gives a value to each field that the event leaves open, where one is established, or refuses. */
export function supplyDefaults(program: Program, modifiers: Modifiers): Warning[] {
  const obstacle = whyRefused(program.needs);
  if (obstacle) throw new EncodeError('missing-value', `${program.name} is refused: ${obstacle}`);
  const warnings: Warning[] = [];
  for (const name of program.needs) {
    if (modifiers.valueOf(name) !== undefined) continue;
    if (name === 'umask' && program.event.fields.umask !== undefined) {
      const message = `${program.name} is only a part of a unit mask: name the other part too, as EVENT:MASK:MASK`;
      throw new EncodeError('missing-mask', message);
    }
    if (name !== 'ldlat' || !program.encoding.extra || program.spelling === undefined) {
      const how = name === 'offcore_rsp' ? 'a request and a response, or ' : '';
      throw new EncodeError('missing-value', `${program.name} needs ${how}a value for ${name}=`);
    }
    modifiers.set(program.encoding.extra.field, DEFAULT_LATENCY);
    warnings.push({
      code: 'default',
      message: `${program.name} was given ldlat=${DEFAULT_LATENCY}, the lowest threshold`,
    });
  }
  return warnings;
}

/** The settings that the modifiers add to the event's own. */
export function addedSettings(
  table: PmuTable,
  program: Program,
  { settings }: Modifiers,
): readonly Setting[] {
  let added = settings;
  for (const setting of settings) {
    if (isImplied(table, program, setting)) added = added.filter((other) => other !== setting);
    else checkSupported(table, program, setting);
  }
  return added;
}

export function checkModes({ user, kernel }: Modifiers): void {
  if (user || kernel || (user !== false && kernel !== false)) return;
  const message = 'that counts in neither user nor kernel mode: name the one that you want, u or k';
  throw new EncodeError('conflicting-modifier', message);
}
