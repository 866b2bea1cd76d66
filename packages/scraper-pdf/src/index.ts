export { looksLikePdf } from './ink/open-pdf.js';
export { scrapePdf } from './scrape-pdf.js';
