import { placesOf } from '../format.js';
import type { Database } from '../generated/index.js';
import type { Violation } from './rule.js';

export function* layoutSound(database: Database): Iterable<Violation> {
  for (const { name: where, layout } of database.pmus) {
    const places = placesOf(layout);
    for (const [field, place] of Object.entries(layout?.format ?? {})) {
      if (places.has(field)) continue;
      const message = `${field} is at ${place}, which is not within a 64-bit register, or has a bit twice`;
      yield { rule: 'bad-layout', where, message };
    }
    for (const { field } of [...(layout?.extraRegisters ?? []), ...(layout?.counterLimits ?? [])]) {
      if (layout?.format[field] !== undefined) continue;
      yield { rule: 'bad-layout', where, message: `it refers to a field ${field} that it lacks` };
    }
  }
}
