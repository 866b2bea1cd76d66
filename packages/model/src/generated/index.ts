// Generated from schemas/ by `npm run schemas`.
export type * from './claims.js';
export type * from './common.js';
export type * from './config.js';
export type * from './corrections.js';
export type * from './cpu-file.js';
export type * from './database.js';
export type * from './event.js';
export type * from './known-conflicts.js';
export type * from './manifest.js';
export type * from './metric.js';
export type * from './pins.js';
export type * from './pmu.js';
export type * from './pmu-file.js';
export type * from './renames.js';
