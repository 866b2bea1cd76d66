export type * from '../dist/internal.js' with { 'resolution-mode': 'import' };
