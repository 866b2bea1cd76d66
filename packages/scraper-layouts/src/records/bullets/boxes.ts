import { MAX_HEADING_LENGTH } from '../record-lines.js';

/** An uncore unit, and the section that is about it: "2.3" for a list in 2.3.7. */
export interface Box {
  name: string;
  chapter: string | undefined;
}

const BOX_HEADING =
  /^(?:[\d.]+ )?(.{1,30}?)(?:( Box)| ?(-Box))? (?:Performance Monitor(?:ing|s)? Events? List|Events Ordered by Code)$/i;

const CHAPTER = /^\d+\.\d+(?=[. ])/;

export function boxOf(text: string): Box | undefined {
  if (text.length > MAX_HEADING_LENGTH) return undefined;
  const [, name, , joined] = BOX_HEADING.exec(text) ?? [];
  if (name === undefined || !/[a-z]/i.test(name)) return undefined;
  // "Home Agent (HA)" and "Intel® QPI LL" go by HA and QPI LL.
  const short = /\((\w+)\)$/.exec(name)?.[1] ?? name.replace(/^Intel\S* /, '');
  return { name: joined ? `${short}box` : short, chapter: CHAPTER.exec(text)?.[0] };
}

/** Whether a heading is numbered outside the box's section, so that what follows is another's. */
export function leaves({ chapter }: Box, heading: string): boolean {
  return chapter !== undefined && (CHAPTER.exec(heading)?.[0] ?? chapter) !== chapter;
}
