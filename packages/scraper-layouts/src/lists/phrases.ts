/** The stock phrases that open and close lists, in the languages that these pages come in. */

const EVENT_INTRO = [
  /\bfollowing (?:[\w-]+ ){0,3}events (?:are|can be) (?:supported|available|monitored|counted)\b/i,
  /\b(?:supports?|using) the following (?:[\w-]+ ){0,3}(?:events|event names)\b/i,
  /\b(?:events|event specifiers) (?:are )?supported\b/i,
  /次のイベント/,
];

/** "The following events are supported:" */
export function introducesEvents(line: string): boolean {
  return (
    line.length < 300 && /[:：]$/.test(line) && EVENT_INTRO.some((phrase) => phrase.test(line))
  );
}

/** "This event has the following units which may be used…:" */
export const SUBLIST_INTRO: RegExp =
  /\bfollowing (?:units|unit masks|keywords|values?|strings|qualifiers are)\b[^.:]{0,80}:$/i;

export const QUALIFIER_INTRO: RegExp = /qualifiers|modifiers|修飾子/i;

export const ABOUT_COUNTERS: RegExp =
  /performance[- ](?:monitor|counter|event)|(?:hardware|measurement) events|\bPM[CU]s?\b|\b3CPC\b|perfmon/i;

const CLOSING_HEADING =
  /^(?:SEE ALSO|HISTORY|AUTHORS?|BUGS|EXAMPLES|NOTES|CAVEATS|(?:PROCESSOR )?ERRATA|Event Name Aliases|Event Specifiers(?: \(.*\))?|See Also|関連項目|歴史|作者|イベント名(?:の)?エイリアス)$/;
const FOOTER =
  /^(?:[\w.]+ ?\(\d\w*\)(?:,|$)|https?:\/\/\S+$|(?:\S+ +)?[A-Z][a-z]+ \d{1,2}, \d{4}\b.{0,40}$|Parent topic:|Copyright (?:©|\(c\))|The following table shows)/i;

/** A line after the last event: a closing section, the cross-references or the footer. */
export function closesList(line: string): boolean {
  return CLOSING_HEADING.test(line) || FOOTER.test(line);
}
