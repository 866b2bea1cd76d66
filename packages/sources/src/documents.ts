import type { Manifest, ManifestDocument } from '@pmudb/model';
import picomatch from 'picomatch';
import type { PinMap, Source } from './source-folder.js';

/** A pattern with no slash matches any step of a path. One that matches a folder takes its files. */
function matcher(patterns: readonly string[]): (file: string) => boolean {
  const globs = patterns
    .map((pattern) => pattern.replace(/\/$/, ''))
    .map((pattern) => (pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`));
  const fits = picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  return (file) => fits(file);
}

/** Tests a whole name against a pattern in which * stands for any text but a slash. */
export function fitsWildcard(pattern: string, name: string): boolean {
  const literals = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${literals.join('[^/]*')}$`).test(name);
}

/** The file or folder at a document's path that a file belongs to. */
function rootOf(path: string, file: string): string | undefined {
  if (path === '.') return path;
  const root = file.split('/', path.split('/').length).join('/');
  return root === path || (path.includes('*') && fitsWildcard(path, root)) ? root : undefined;
}

/** Those of a source's files that a document's path and patterns take. */
export function filesOf(
  { path, include, exclude }: ManifestDocument,
  files: Iterable<string>,
): string[] {
  const [isIncluded, isExcluded] = [include && matcher(include), exclude && matcher(exclude)];
  return [...files].filter(
    (file) =>
      rootOf(path, file) !== undefined && isIncluded?.(file) !== false && !isExcluded?.(file),
  );
}

/** The pins of a document: one file's, or those of the files in its folder. */
export function pinsOf({ pins }: Source, document: ManifestDocument): PinMap {
  return new Map(filesOf(document, pins.keys()).map((file) => [file, pins.get(file) ?? '']));
}

/** A source's documents, with one for each pinned file or folder that a path with a * matches. */
export function documentsOf({ manifest, pins }: Source): Manifest['documents'] {
  return manifest.documents.flatMap((document) => {
    if (!document.path.includes('*')) return document;
    const roots = filesOf(document, pins.keys()).flatMap(
      (file) => rootOf(document.path, file) ?? [],
    );
    return roots.length > 0 ? [...new Set(roots)].map((path) => ({ ...document, path })) : document;
  });
}
