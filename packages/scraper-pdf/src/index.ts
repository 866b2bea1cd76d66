export { looksLikePdf } from './content/open-pdf.js';
export { printedPages } from './printed-pages.js';
export { scrapePdf } from './scrape-pdf.js';
