export { createTsGenerator } from './generator.js';
