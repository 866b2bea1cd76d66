import { codeSpan as code, escapeMarkdown as text, markdownTable as table } from '@pmudb/model';
import type { Listing } from '../listing.js';
import { page } from './page.js';

export function indexPage(listings: Listing[]): string {
  const rows = listings.map(({ id, name, vendor, events, metrics }) => [
    `[${text(name)}](cpus/${id}.md)`,
    code(id),
    text(vendor),
    String(events),
    String(metrics),
  ]);
  return page([
    '# CPU performance events',
    'Open [index.html](index.html) to search, encode and decode.',
    table(['CPU', 'Id', 'Vendor', 'Events', 'Metrics'], rows),
  ]);
}
