import { PmudbError } from '@pmudb/model';

/** Intel's longest tab-separated file has 3 MB. */
const MAX_LENGTH = 16 * 2 ** 20;
/** Asciidoctor is many times slower than the other parsers. */
const MAX_ASCIIDOC_LENGTH = 2 * 2 ** 20;
const MAX_LINES = 200_000;

/** Directives hold tables, which hold text. Anything deeper is read as text. */
export const MAX_NESTING = 16;

export function checkSize(text: string, path: string, format: string): void {
  const limit = format === 'asciidoc' ? MAX_ASCIIDOC_LENGTH : MAX_LENGTH;
  if (text.length <= limit && text.split('\n', MAX_LINES + 1).length <= MAX_LINES) return;
  const message = `${path}: ${format} may have at most ${limit / 2 ** 20} MiB and ${MAX_LINES} lines`;
  throw new PmudbError('input-too-large', message);
}
