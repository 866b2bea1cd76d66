import type * as esm from '../dist/index.js' with { 'resolution-mode': 'import' };

export type * from '../dist/index.js' with { 'resolution-mode': 'import' };
export declare const createEncoder: typeof esm.createEncoder;
export declare const EncodeError: typeof esm.EncodeError;
export type EncodeError = esm.EncodeError;
export declare const findCpus: typeof esm.findCpus;
export declare const forProcessor: typeof esm.forProcessor;
export declare const isAssumedMatch: typeof esm.isAssumedMatch;
export declare const matchesCpu: typeof esm.matchesCpu;
export declare const pmuOfCoreType: typeof esm.pmuOfCoreType;
export declare const suggest: typeof esm.suggest;
