export { isAtLeast, type Bump, type Change, type Diff } from './change.js';
export { diffDatabases, diffDatabaseSets, summarise } from './diff.js';
export { matchRenamedCpus } from './renamed-cpus.js';
export { renderMarkdown } from './render-markdown.js';
export { renderText } from './render-text.js';
export { headline } from './report.js';
