import { compareText, groupBy, type Pmu } from '@pmudb/model';
import { briefText } from '../syntax.js';
import type { Countable, LibpfmEvent, Form } from './form.js';
import { largest } from './largest.js';
import { libpfmName, unusedName } from './names.js';

export interface Arrangement {
  entries: LibpfmEvent[];
  /** The new names of masks that became events. */
  respelt: Map<string, string>;
}

/**
 * Groups masks under their events. A mask that differs from its siblings in what libpfm keeps per
 * event, such as the use of an extra register, becomes the event EVENT_MASK.
 */
export function arrangeEntries(countables: Countable[], form: Form, pmu: Pmu): Arrangement {
  const headings = new Map(
    pmu.events
      .filter(({ name }) => !name.includes('.'))
      .map((event) => [libpfmName(event.name), event]),
  );
  const groups = groupBy(countables, ({ event }) => event);
  const taken = new Set(groups.keys());
  const entries: LibpfmEvent[] = [];
  const respelt = new Map<string, string>();
  for (const [name, group] of groups) {
    const shapes = [...groupBy(group, form.shapeOf).values()];
    const members = shapes.find((shape) => shape.some(({ mask }) => !mask)) ?? largest(shapes);
    const only = members.length === 1 ? members[0]?.text : undefined;
    entries.push({
      name,
      text: briefText(headings.get(name)?.descriptions) ?? only ?? name,
      members,
    });
    for (const stray of shapes.filter((shape) => shape !== members).flat()) {
      const event = unusedName(`${name}_${stray.mask}`, taken);
      taken.add(event);
      respelt.set(stray.name, event);
      entries.push({
        name: event,
        text: stray.text,
        members: [{ ...stray, event, mask: undefined }],
      });
    }
  }
  return { entries: entries.sort((a, b) => compareText(a.name, b.name)), respelt };
}
