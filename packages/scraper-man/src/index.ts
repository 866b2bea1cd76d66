export { looksLikeMan, scrapeMan } from './scrape-man.js';
export { hasTerminalStyling, stripTerminalStyling } from './terminal.js';
