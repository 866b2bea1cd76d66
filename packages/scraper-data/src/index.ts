export { mapTargets } from './maps/map-targets.js';
export { countersOf } from './entries/counters.js';
export { readerOf } from './entries/keys.js';
export { entryReader } from './entries/read-entry.js';
export { looksLikeData } from './recognise.js';
export { scrapeData } from './scrape-data.js';
