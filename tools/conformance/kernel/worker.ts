// Given the compiled drivers and some databases, prints what came of each as JSON.
import { readFileSync } from 'node:fs';
import type { Database } from '@pmudb/model';
import { checkCpu } from './check-cpu.js';

// Nearly every error here is a refusal, whose stack costs time and is never read.
Error.stackTraceLimit = 2;

const [program = '', ...files] = process.argv.slice(2);
const read = (file: string): Database => JSON.parse(readFileSync(file, 'utf8')) as Database;
console.log(JSON.stringify(files.map((file) => checkCpu(program, read(file)))));
