import type { Name } from '@pmudb/model';
import { pmuOfUnit } from '@pmudb/scraper-base';
import {
  isInContents,
  isSectionHeading,
  MAX_HEADING_LENGTH,
  proseOf,
  type RecordLine,
} from './record-lines.js';

/** The PMU of records that are known only not to be the core's. */
export const SOME_UNCORE: Name = 'uncore';

/** A part of a document whose heading says which units count its events. None is the core. */
interface Part {
  pmus: Name[];
  /** The section that it ends with: "2.3" for a box's list in 2.3.7. */
  number: string | undefined;
  level: number | undefined;
}

const MAX_INTRODUCTION_LINES = 100;
const MAX_DEPTH = 6;

const SECTION_NUMBER = /^(?:\d{1,2}|[A-Z](?=\.))(?:\.\d{1,3})*(?=\.? )/;
const BOX_HEADING =
  /^(?:[\d.]+ )?(.{1,30}?)(?: Box| ?(-Box))? (?:Performance Monitor(?:ing|s)? Events? List|Events Ordered by Code)$/i;
const ABOUT_EVENTS = /\bevents\b|\bevent list/i;
/** "MAC", "PCIe", "iMC" and "L3C", but not a word that only has a capital. */
const UNIT = String.raw`\b(?!PMU|PMON|UNCORE|EVENT)[a-z]?[A-Z][A-Z\d]\w{0,8}`;
const UNCORE_UNIT = new RegExp(
  String.raw`[Uu]n-?core ?[-–:(]? ?(${UNIT})|(${UNIT}) \(?[Uu]n-?core`,
);
const OWN_UNIT = new RegExp(String.raw`^(${UNIT})(?: PMU)? [Ee]vents$|\((${UNIT})\)$`);
const SHARED = new RegExp(
  String.raw`\b(?:events|event list)\b[a-z ]{0,30} (?:available|shared|common|counted) (?:in|on|by|to|among|between) (?:the )?(${UNIT}(?:,? (?:and )?(?:the )?${UNIT}){1,8})`,
);

function pmusOf(units: readonly string[]): Name[] {
  return units.flatMap((unit) => pmuOfUnit(unit) ?? []);
}

/** The unit that "CHA Box Performance Monitor Event List" names. */
export function boxOf(text: string): string | undefined {
  if (text.length > MAX_HEADING_LENGTH) return undefined;
  const [, name, joined] = BOX_HEADING.exec(text) ?? [];
  if (name === undefined || !/[a-z]/i.test(name)) return undefined;
  // "Home Agent (HA)" and "Intel® QPI LL" go by HA and QPI LL.
  const short = /\((\w+)\)$/.exec(name)?.[1] ?? name.replace(/^Intel\S* /, '');
  return joined ? `${short}box` : short;
}

/** A list that its introduction gives to several other units has no PMU of its own. */
function pmusOfBox(box: string, introduction: readonly RecordLine[]): Name[] {
  const sharers = pmusOf(
    SHARED.exec(proseOf(introduction))?.[1]?.match(new RegExp(UNIT, 'g')) ?? [],
  );
  const own = pmusOf([box]);
  return sharers.length > 0 && !sharers.some((pmu) => own.includes(pmu)) ? sharers : own;
}

/** What a heading such as "Events (Uncore-MAC)" says. Among units, "MAC events" is enough. */
function pmusOfTitle(title: string, isAmongUnits: boolean): Name[] | undefined {
  if (!ABOUT_EVENTS.test(title)) return undefined;
  const [isUncore, isCore] = [/\bun-?core\b/i.test(title), /(?<![\w-])core\b/i.test(title)];
  if (isCore && (isUncore || isAmongUnits)) return undefined;
  if (/^(?:CPU )?core (?:PMU )?events$|\(core\)/i.test(title)) return [];
  const [, ...units] =
    (isUncore && UNCORE_UNIT.exec(title)) || (isAmongUnits && OWN_UNIT.exec(title)) || [];
  const unit = units.find(Boolean);
  return unit ? pmusOf([unit]) : isUncore ? [SOME_UNCORE] : undefined;
}

function isOutside(part: Part, { text, level }: RecordLine, number: string | undefined): boolean {
  if (part.number !== undefined) {
    // A bold row of figures starts with a number too, but has no dot in it.
    const counts = number !== undefined && (number.includes('.') || ABOUT_EVENTS.test(text));
    return counts && !`${number}.`.startsWith(`${part.number}.`);
  }
  if (part.level === undefined || level === undefined) return false;
  return level <= part.level && ABOUT_EVENTS.test(text) && !/0x/.test(text);
}

/** A paste leaves the end of a long heading on a line of its own. */
function titleAt(lines: readonly RecordLine[], at: number): string {
  const [text = '', next = ''] = [lines[at]?.text, lines[at + 1]?.text];
  const wraps = /\([^)]*$/.test(text) || /^\([^()]{1,30}\)$/.test(next);
  return wraps ? `${text} ${next}` : text;
}

/** Gives each line the PMUs that the headings above it name. */
export function withUnits(lines: readonly RecordLine[]): RecordLine[] {
  let parts: Part[] = [];
  let chapter: { number: string | undefined; start: number } = { number: undefined, start: 0 };
  let coreStem: string | undefined;
  return lines.map((line, at) => {
    const box = line.role === 'row' ? undefined : boxOf(line.text);
    const isHeading = isSectionHeading(line) && line.text.length <= MAX_HEADING_LENGTH;
    if ((box !== undefined || isHeading) && !isInContents(lines, at)) {
      const number = SECTION_NUMBER.exec(line.text)?.[0];
      const inChapter = /^\d+\.\d+/.exec(number ?? '')?.[0];
      if (inChapter && inChapter !== chapter.number) chapter = { number: inChapter, start: at };
      parts = parts.filter((part) => !isOutside(part, line, number)).slice(-MAX_DEPTH);
      if (box !== undefined) {
        const pmus = pmusOfBox(
          box,
          lines.slice(chapter.start, Math.min(at, chapter.start + MAX_INTRODUCTION_LINES)),
        );
        parts.push({ pmus, number: inChapter, level: undefined });
        // The next list of the chapter has an introduction of its own.
        if (/List$/i.test(line.text)) chapter.start = at;
      } else {
        const title = titleAt(lines, at).replace(/^[\d.]+ /, '');
        // After "Events (Core)", whatever else stands in those brackets is a unit.
        const stem = /^(.*\S) ?\(/.exec(title)?.[1];
        if (/\(core\)/i.test(title)) coreStem = stem;
        const isSibling = stem !== undefined && stem === coreStem && !/\(core\)/i.test(title);
        const pmus = pmusOfTitle(title, isSibling || parts.at(-1)?.pmus[0] === SOME_UNCORE);
        if (pmus) parts.push({ pmus, number, level: line.level });
      }
    }
    const pmus = parts.at(-1)?.pmus ?? [];
    return pmus.length > 0 ? { ...line, pmus } : line;
  });
}
