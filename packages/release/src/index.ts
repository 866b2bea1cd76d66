export { Registry, type Publication } from './registry.js';
export { release, type Release } from './release.js';
export { ReleaseFolder } from './release-folder.js';
