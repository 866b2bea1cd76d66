export { mapTargets } from './maps/map-targets.js';
export { looksLikeData } from './recognise.js';
export { scrapeData } from './scrape-data.js';
