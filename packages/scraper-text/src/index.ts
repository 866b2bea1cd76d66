export { splitCells } from './header-line.js';
export { expandTabs } from './indented-lines.js';
export { isRenderedManual } from './rendered-manual.js';
export { claimsFromText, scrapeText } from './scrape-text.js';
export { textBlocks } from './text-blocks.js';
