export { claimsFromText, scrapeText } from './scrape-text.js';
export { textBlocks } from './text-blocks.js';
