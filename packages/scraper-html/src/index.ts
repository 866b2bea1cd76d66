export { looksLikeHtml, pageBlocks, scrapeHtml } from './scrape-html.js';
