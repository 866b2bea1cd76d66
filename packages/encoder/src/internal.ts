// What pmudb's other packages share with the encoder. It may change in any release.
export * from './bits.js';
export { identifierSpellings, suggestCpus } from './match.js';
export * from './obstacles.js';
export * from './rules/condition.js';
export * from './rules/counters.js';
export * from './rules/rule-set.js';
export * from './suggest.js';
export * from './tables/fixed-counters.js';
export * from './upgrade.js';
