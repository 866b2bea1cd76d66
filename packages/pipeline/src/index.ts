export type { ReadingOptions } from '@pmudb/scraper-base';
export { compareBaseline, updateBaseline } from './build/baseline.js';
export { build, DIAGNOSTICS_FILE, type BuildReport } from './build/build.js';
export type { BuildSettings } from './build/settings.js';
export { loadDatabases, scrapeInput, type LoadOptions } from './input/load.js';
export { fitsFeed, parsePages } from './input/route.js';
export { NoEventsError } from './input/scrape-files.js';
export { generate } from './output/generate.js';
export { generatorNamed, type GeneratorName } from './output/generators.js';
