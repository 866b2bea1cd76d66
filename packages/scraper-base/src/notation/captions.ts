/** "Table 19-2. Title", "Table 4: Title" or a bare "Table 4", but not "Table 4 lists …". */
const CAPTION =
  /^(?:(?:Table|Tabelle|Tableau|Tabla|Tabel+a|Таблица)\s|[表표])\s*((?:[A-Z]-?)?\d+(?:[-–.]\d+)*)(?:[.:]?$|[.:]\s|：|\s+[^a-z\s])/;

export function isCaption(text: string): boolean {
  return CAPTION.test(text);
}

/** The table's number, which its continuations repeat. */
export function captionNumber(text: string): string | undefined {
  return CAPTION.exec(text)?.[1];
}
