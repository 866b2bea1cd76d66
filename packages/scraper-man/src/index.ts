export { looksLikeMan, scrapeMan } from './scrape-man.js';
export { stripTerminalStyling } from './terminal.js';
