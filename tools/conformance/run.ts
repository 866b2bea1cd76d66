import { availableParallelism } from 'node:os';
import { runFolder } from '../scripts/run-folder.js';

// A run takes up to a gigabyte of memory.
await runFolder('tools/conformance', '.conformance.ts', Math.min(4, availableParallelism()));
