import type { Descriptions } from '@pmudb/model';

export function collapseSpaces(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
}

/** A few kanji in English text, as in a name, do not make it Japanese. */
function languageOf(text: string): string {
  const kanji = text.match(/[\u4e00-\u9fff]/g)?.length ?? 0;
  return /[\u3041-\u30ff]/.test(text) || kanji * 10 > text.length ? 'ja' : 'en';
}

/** The `descriptions` key of a claim, to be spread into it; nothing where there is no text. */
export function described(
  text: { brief?: string | undefined; long?: string | undefined; markdown?: string | undefined },
  language?: string,
): { descriptions?: Descriptions } {
  const brief = text.brief?.trim();
  const long = text.long?.trim();
  const markdown = text.markdown?.trim();
  if (!brief && !long) return {};
  const description = {
    ...(brief && { brief }),
    ...(long && { long }),
    ...(long && markdown && markdown !== long && { markdown }),
  };
  return { descriptions: { [language ?? languageOf(`${brief ?? ''}${long ?? ''}`)]: description } };
}
