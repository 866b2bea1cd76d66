export { Catalog, storedPmu, type CatalogFile } from './catalog.js';
export type { CpuDefinition, PmuDefinition } from './definition.js';
export { newCpuFile, type NewCpu } from './new-cpu.js';
export { isMisspelling, unknownCpu } from './unknown-name.js';
