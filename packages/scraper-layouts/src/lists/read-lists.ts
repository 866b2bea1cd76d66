import type { Claims, Diagnostic, EventClaim } from '@pmudb/model';
import { collapseSpaces, linesOf, pmuOfUnit, type Block } from '@pmudb/scraper-base';
import type { LayoutContext } from '../layout.js';
import { readEventList } from './event-list.js';
import { findLists } from './find-lists.js';
import { readNamelessList } from './nameless-list.js';
import { readLibpmcPage } from './libpmc-page.js';
import { ABOUT_COUNTERS } from './phrases.js';

/** A client uncore's page lists the events of two PMUs together. Their names tell them apart. */
function inItsBox(event: EventClaim): EventClaim {
  const unit = /^(?:UNC_)?(CBO|ARB|IMPH)_/.exec(event.name ?? '')?.[1];
  return unit ? { ...event, pmu: pmuOfUnit(unit === 'IMPH' ? 'ARB' : unit) } : event;
}

function explainLostNames(events: readonly EventClaim[]): Diagnostic[] {
  const nameless = events.filter(({ name }) => name === null);
  const [first] = nameless;
  if (!first || nameless.length * 2 <= events.length) return [];
  const lost = nameless.some(({ fields }) => fields.event) ? 'names' : 'names and no codes';
  const message =
    `${nameless.length} entries have no event ${lost}: this copy lost the terms of its list, ` +
    'as happens when a page is saved as text. Give --cpu to match them to known events.';
  return [{ severity: 'warning', code: 'names-lost', message, locator: first.locator }];
}

/** Lists of events, as manual pages and VTune's help have them, marked up or as bare lines. */
export function eventLists(blocks: readonly Block[], context: LayoutContext): Partial<Claims> {
  const text = collapseSpaces(
    linesOf(blocks)
      .map((line) => line.text)
      .join(' '),
  );
  const aboutCounters = ABOUT_COUNTERS.test(text);
  const lists = findLists(blocks);
  const found = lists.map((list) => {
    const named = readEventList(list, aboutCounters, context);
    const mayBeNameless = named.events.length === 0 && aboutCounters && list.isBare && list.intro;
    return mayBeNameless ? { ...named, events: readNamelessList(list.lines, context) } : named;
  });
  const facts = readLibpmcPage(text, lists, context);
  const listed = found.flatMap((part) => part.events);
  const events = facts.family === 'intel-uncore' ? listed.map(inItsBox) : listed;
  return {
    ...facts,
    events,
    diagnostics: [...explainLostNames(events), ...found.flatMap((part) => part.diagnostics)],
  };
}
