import { concatClaims, PmudbError, validated, type Claims } from '@pmudb/model';
import { decodeText, type InputFile, type ScrapeOptions } from '@pmudb/scraper-base';
import { scrapeText } from '@pmudb/scraper-text';
import { looksLikeData, scrapeData } from '@pmudb/scraper-data';
import {
  hasTerminalStyling,
  looksLikeMan,
  scrapeMan,
  stripTerminalStyling,
} from '@pmudb/scraper-man';
import { looksLikePdf, scrapePdf } from '@pmudb/scraper-pdf';
import type { Input } from './read-input.js';
import { claimCount } from './route.js';

function isData(file: InputFile): boolean {
  return !looksLikePdf(file.bytes) && looksLikeData(file);
}

function holdsNothing(claims: Claims): boolean {
  return claimCount(claims) + claims.cpus.length + (claims.capabilities?.length ?? 0) === 0;
}

/** Gives a file to the reader that its content calls for. */
async function scrapeDocument(file: InputFile, options: ScrapeOptions): Promise<Claims> {
  if (looksLikePdf(file.bytes)) return scrapePdf(file, options);
  const decoded = decodeText(file);
  // A terminal's colours are no sign of a manual page where the text shows another format.
  const isStyled = hasTerminalStyling(decoded);
  const text = isStyled ? stripTerminalStyling(decoded) : decoded;
  if (looksLikeMan(text)) return scrapeMan(file, options);
  // These parsers take longer to load than most data files take to read.
  const { markupOf, scrapeCsv, scrapeMarkup } = await import('@pmudb/scraper-markup');
  const markup = markupOf(text);
  if (markup) return scrapeMarkup(text, markup, file.path, options);
  const { looksLikeHtml, scrapeHtml } = await import('@pmudb/scraper-html');
  if (looksLikeHtml(text)) return scrapeHtml(file, options);
  return scrapeCsv(text, file.path, options) ?? (isStyled ? scrapeMan : scrapeText)(file, options);
}

/** A document gave nothing. Its claims still say what was passed over, and why. */
export class NoEventsError extends PmudbError {
  constructor(
    name: string,
    readonly claims: Claims,
  ) {
    const cause = claims.diagnostics.find(({ severity }) => severity !== 'info');
    const detail = cause ? `; ${cause.locator ?? name}: ${cause.message}` : '';
    super(
      'no-events',
      `${name}: no performance events found in it (read as ${claims.format})${detail}`,
    );
  }
}

/** A folder may hold licences and notes too, so a file that cannot be read does not stop the rest. */
async function scrapeMember(file: InputFile, options: ScrapeOptions): Promise<Partial<Claims>> {
  try {
    const claims = await scrapeDocument(file, options);
    if (holdsNothing(claims)) throw new NoEventsError(file.path, claims);
    return claims;
  } catch (error) {
    if (!(error instanceof PmudbError)) throw error;
    const severity = error.code === 'no-events' ? 'info' : 'error';
    const unread =
      error instanceof NoEventsError ? error.claims.diagnostics.filter((each) => each.unread) : [];
    return { diagnostics: [{ severity, code: error.code, message: error.message }, ...unread] };
  }
}

async function scrapeTogether({ files, context }: Input, options: ScrapeOptions): Promise<Claims> {
  // Data files refer to each other, through map files and standard events.
  const data = new Set(files.filter(isData));
  const parts: Partial<Claims>[] = data.size > 0 ? [scrapeData([...data], context)] : [];
  for (const file of files) {
    if (!data.has(file))
      parts.push(await (files.length > 1 ? scrapeMember : scrapeDocument)(file, options));
  }
  const formats = new Set(parts.flatMap(({ format }) => format ?? []));
  return concatClaims([...formats].join(', ') || 'a folder', parts);
}

/** Scrapes one document, which may be a folder's worth of files. `name` is for messages. */
export async function scrapeFiles(
  input: Input,
  name: string,
  options: ScrapeOptions = {},
): Promise<Claims> {
  const claims = await scrapeTogether(input, options);
  if (holdsNothing(claims)) throw new NoEventsError(name, claims);
  const { pmu } = options;
  const events = pmu ? claims.events.map((event) => ({ pmu, ...event })) : claims.events;
  return validated('claims', { ...claims, events }, name);
}
