export { checkId, readCatalog, readSysfsFormat } from './catalog-files.js';
export { isMapFile, MAP_FILE, type FileTree, type MapReader } from './choose-files.js';
export { DocumentStore } from './document-store.js';
export { documentsOf, filesOf, pinsOf } from './documents.js';
export { FileChanges } from './file-changes.js';
export {
  atPath,
  listFiles,
  makeFolder,
  MAX_FILE_BYTES,
  MAX_FOLDER_BYTES,
  readBytes,
  readIfIntact,
  sha256,
  tooLarge,
  writeAtomically,
} from './files.js';
export { parseJson, readValidated, writeValidated, type JsonEdit } from './json-file.js';
export { cacheFolder, mirrorFolders } from './locations.js';
export { addressOf, withoutCredentials } from './origin.js';
export { changedPins, localTree, mirrorTree, pinTree, type Pinned } from './pin.js';
export { openSources, readConfig, type ProjectFiles } from './project.js';
export { SourceFolder, type CorrectionFile, type PinMap, type Source } from './source-folder.js';
export { readFromTarball } from './tarball.js';
