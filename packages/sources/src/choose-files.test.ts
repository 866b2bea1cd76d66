import type { Manifest, ManifestDocument } from '@pmudb/model';
import { expect, it } from 'vitest';
import { chooseFiles } from './choose-files.js';
import { documentsOf } from './documents.js';

const FILES: Record<string, string> = {
  '.github/ci.json': '',
  'intel/mapfile.csv': 'intel/A/core.json intel/B/core.json',
  'intel/A/core.json': '',
  'intel/A/perf/metrics.json': '',
  'intel/scripts/convert.py': '',
  'x86/mapfile.csv': 'x86/amd1',
  'x86/amd1/core.json': '',
  'x86/lake/core.json': '',
  'x86/README': '',
};

const manifestOf = (document: ManifestDocument) =>
  ({ id: 'acme', licence: {}, documents: [document] }) as Manifest;

function choose(document: ManifestDocument) {
  const read = async (paths: readonly string[]) =>
    new Map(paths.map((path) => [path, Buffer.from(FILES[path]!)]));
  const tree = { place: 'upstream', paths: Object.keys(FILES), read };
  return chooseFiles(manifestOf(document), tree, ({ bytes }) => String(bytes).split(' '));
}

it.each<[ManifestDocument, string[], string[]?]>([
  [
    { path: 'intel', mapped: true },
    ['intel/mapfile.csv', 'intel/A/core.json'],
    ['intel/B/core.json'],
  ],
  [{ path: 'x86', mapped: true }, ['x86/mapfile.csv', 'x86/amd1/core.json', 'x86/lake/core.json']],
  [{ path: 'x86/amd*' }, ['x86/amd1/core.json']],
  [{ path: 'x86/*', exclude: ['amd*', 'README'] }, ['x86/mapfile.csv', 'x86/lake/core.json']],
  [{ path: '.', include: ['*.json'], exclude: ['/x86', 'intel/*/perf/'] }, ['intel/A/core.json']],
])('%j chooses its files', async (document, paths, absent = []) => {
  expect(await choose(document)).toEqual({ paths, absent });
});

it('refuses a document that fits no file', async () => {
  await expect(choose({ path: 'arm*' })).rejects.toThrow(
    'upstream: no file here fits "arm*" of source acme',
  );
});

it('makes a document of each match of a path', () => {
  const pins = new Map(Object.keys(FILES).map((path) => [path, '']));
  const documents = documentsOf({
    manifest: manifestOf({ path: 'x86/*', exclude: ['README'] }),
    pins,
  });
  expect(documents.map(({ path }) => path)).toEqual(['x86/mapfile.csv', 'x86/amd1', 'x86/lake']);
});
