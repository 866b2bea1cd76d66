import { runFolder } from '../scripts/run-folder.js';

// One at a time, so that none slows down another.
await runFolder('tools/bench', '.bench.ts', 1);
