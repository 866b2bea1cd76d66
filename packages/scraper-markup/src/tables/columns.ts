const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\uffe0-\uffe6]/g;

/** A line with one character for each column of a terminal: a wide one is followed by a NUL. */
export function inColumns(text: string): string {
  return text.trimEnd().replace(WIDE, '$&\0');
}

/** The text of a cell from the pieces of its lines. */
export function cellText(pieces: readonly string[], plain: (text: string) => string): string {
  const lines = pieces.map((piece) => piece.replaceAll('\0', '').trim().replace(/^\| /, ''));
  return plain(lines.filter(Boolean).join('\n')).trim();
}
