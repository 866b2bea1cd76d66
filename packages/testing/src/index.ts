export { shippedCatalogFiles } from './catalog-files.js';
export {
  builtCpuIds,
  builtDatabase,
  commandPath,
  inTemporaryFolder,
  pmudb,
  type CommandResult,
} from './command.js';
export { corpusFile, corpusPath, hasCorpus, REPOSITORY, repositoryRoot } from './corpus.js';
export { withRegistry, type Registry } from './registry.js';
export { sampleDatabase, sampleEvent, samplePmu, sampleSource } from './samples.js';
export { withServer } from './server.js';
export { inSampleProject, sampleEventFile, type SampleProject } from './project.js';
export { git, withGitUpstream, type GitUpstream } from './git-upstream.js';
