export { markupOf, type Markup } from './recognise.js';
export { csvBlocks, scrapeCsv } from './scrape-csv.js';
export { scrapeMarkup } from './scrape-markup.js';
