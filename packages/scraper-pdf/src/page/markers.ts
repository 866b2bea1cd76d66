export const BULLET: RegExp = /^(?:[•▪■◦●]|[—–] )/;
/** "Event Select 20h" or "PMCx020", which a tab may part from its title. */
export const CODED_HEADING: RegExp =
  /^(?:[A-Z][a-z]{2,9} ?){1,3}(?:[\dA-F]{2,3}h|0x[\dA-F]+) |^\w{0,4}PMCx/;
export const SECTION_NUMBER: RegExp = /^(?:[A-Z]|\d+)((?:\.\d+)+)\.?\s/;
