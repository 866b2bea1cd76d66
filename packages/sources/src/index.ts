export { checkId, readCatalog, readSysfsFormat } from './catalog-files.js';
export { DocumentStore } from './document-store.js';
export {
  atPath,
  listFiles,
  makeFolder,
  MAX_FILE_BYTES,
  readBytes,
  readIfIntact,
  sha256,
  tooLarge,
  writeAtomically,
} from './files.js';
export { parseJson, readValidated, writeValidated } from './json-file.js';
export { cacheFolder, mirrorFolders } from './locations.js';
export { folderUrl } from './origin.js';
export { changedPins, pinFromMirrors, sourceFromPath } from './pin.js';
export { pinsOf, SourceFolder, type PinMap, type Source } from './source-folder.js';
export { readFromTarball } from './tarball.js';
