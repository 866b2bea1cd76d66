import { PmudbError } from '@pmudb/model';
import { decodeText, type InputFile } from '@pmudb/scraper-base';

export type Syntax = 'json' | 'xml' | 'map';

/** Room for a licence in comments before the first telling line. */
const HEAD_LENGTH = 8192;

const SIGNS: [Syntax, RegExp][] = [
  ['json', /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[{\]]|$))/],
  ['xml', /^[ \t]*(?:<\?xml[^>]{0,200}>[ \t]*)?<cpu_events[\s>]/im],
  ['map', /^"?Family-model"?[,;]|^[^\s,#]+,[\w.]+,[\w./-]+,core$/im],
];

export function syntaxOf(text: string): Syntax | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  return SIGNS.find(([, sign]) => sign.test(head))?.[0];
}

/** Whether a file starts like JSON, AMD's event XML or a map file. */
export function looksLikeData({ path, bytes }: InputFile): boolean {
  try {
    return syntaxOf(decodeText({ path, bytes: bytes.subarray(0, HEAD_LENGTH) })) !== undefined;
  } catch (error) {
    if (error instanceof PmudbError) return false;
    throw error;
  }
}
