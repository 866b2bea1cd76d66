import type { Claims } from '@pmudb/model';
import { looksLikeEventName } from '@pmudb/scraper-base';
import { originOf, type LayoutContext } from '../layout.js';
import type { TextLine } from './running-text.js';

const CHAPTER = /^(?=.{0,60}$)(.* )?Profiles$/;
const NEXT_CHAPTER = /^(?=.{0,60}$)(Appendix|Chapter) [A-Z\d]{1,4}\b(?!.*\.$)/;
const TITLE = /^[A-Z][\w/®™-]*( [\w/®™-]+){0,6}$/;
/** A few names with no title are more often a figure's labels than a profile. */
const MIN_UNTITLED = 4;
const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten'.split(' ');
const STATED_COUNT = new RegExp(`\\b(\\d+|${NUMBER_WORDS.join('|')}) (precise )?events?\\b`, 'i');
/** Events that a guide includes in words, because they have counters of their own. */
const IN_WORDS = /cycles and instructions retired/i;

interface PrintedProfile {
  title?: TextLine;
  introduction: string[];
  events: TextLine[];
}

/** A profile may give an event sampling options, which do not change what it counts. */
function eventOf({ text }: TextLine): string | undefined {
  const name = text.replace(/:LBR=\w+$/i, '');
  return looksLikeEventName(name) ? name.toUpperCase() : undefined;
}

function isTitle(line: TextLine, previous: TextLine | undefined): boolean {
  if (line.isHeading) return true;
  const afterBreak = !previous || previous.text.endsWith('.') || TITLE.test(previous.text);
  return (
    TITLE.test(line.text) && (afterBreak || line.startsPage || eventOf(previous) !== undefined)
  );
}

function printedProfiles(lines: readonly TextLine[]): PrintedProfile[] {
  let profile: PrintedProfile = { introduction: [], events: [] };
  const printed = [profile];
  lines.forEach((line, index) => {
    if (eventOf(line) !== undefined && !line.isRow) {
      profile.events.push(line);
    } else if (isTitle(line, lines[index - 1])) {
      printed.push((profile = { title: line, introduction: [], events: [] }));
    } else if (profile.events.length > 0) {
      printed.push((profile = { introduction: [], events: [] }));
    } else {
      profile.introduction.push(line.text);
    }
  });
  return printed;
}

function statedCount(introduction: string): number | undefined {
  const word = STATED_COUNT.exec(introduction)?.[1]?.toLowerCase();
  if (word === undefined) return undefined;
  return NUMBER_WORDS.includes(word) ? NUMBER_WORDS.indexOf(word) : Number(word);
}

function readProfile(profile: PrintedProfile, context: LayoutContext): Partial<Claims> {
  const { title } = profile;
  const [first] = profile.events;
  const introduction = profile.introduction.join(' ');
  const events = profile.events.flatMap((line) => eventOf(line) ?? []);
  const stated = statedCount(introduction);
  if (!first || events.length < (title ? 2 : MIN_UNTITLED)) return {};
  if (stated === events.length + 2 && IN_WORDS.test(introduction)) {
    events.push('cycles', 'instructions');
  }
  const finding = (code: string, message: string): Partial<Claims> => ({
    diagnostics: [{ severity: 'warning', code, message, locator: context.locate(first.place) }],
  });
  // A paste can lose the foot of a page, and with it the title of the list that the next page ends.
  const cutOff = first.startsPage && introduction.endsWith('.') && stated !== events.length;
  if (!title || cutOff) {
    return finding('untitled-profile', `a list of ${events.length} events has no title`);
  }
  const name = title.text.replace(/(?<=\w-) /, '');
  const miscount = `the profile ${name} states ${stated} events and lists ${events.length}`;
  return {
    profiles: [{ name, events, ...originOf(context, title.place, title.section) }],
    ...(stated !== undefined && stated !== events.length && finding('profile-count', miscount)),
  };
}

/** Under a heading that ends in "Profiles": a title, an introduction, then one event a line. */
export function profiles(lines: readonly TextLine[], context: LayoutContext): Partial<Claims>[] {
  const start = lines.findIndex(({ text, isRow }) => !isRow && CHAPTER.test(text));
  if (start < 0) return [];
  const rest = lines.slice(start + 1);
  const end = rest.findIndex(({ text }) => NEXT_CHAPTER.test(text));
  return printedProfiles(end < 0 ? rest : rest.slice(0, end)).map((profile) =>
    readProfile(profile, context),
  );
}
