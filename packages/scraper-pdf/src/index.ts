export { looksLikePdf } from './content/open-pdf.js';
export { scrapePdf } from './scrape-pdf.js';
