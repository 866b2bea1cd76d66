import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Catalog, type CatalogFile } from '@pmudb/catalog';
import { parseFieldPlace } from '@pmudb/encoder/internal';
import { compareText, PmudbError, type Documents } from '@pmudb/model';
import { atPath, readBytes } from './files.js';
import { jsonFilesIn, readValidated } from './json-file.js';

export function checkId(id: string, where: string): void {
  if (/^[a-z0-9][a-z0-9._-]{0,99}$/.test(id)) return;
  throw new PmudbError('invalid', `${where}: an id has only small letters, digits, and . _ -`);
}

/** The CPU and PMU files of some `sources/` folders. Those of a later one amend an earlier one's. */
export function readCatalog(folders: readonly string[]): Catalog {
  const read = <Kind extends 'cpu-file' | 'pmu-file'>(
    kind: Kind,
    name: string,
  ): CatalogFile<Documents[Kind]>[] =>
    folders
      .flatMap((folder) => jsonFilesIn(join(folder, name)))
      .map((path) => {
        const id = basename(path, '.json');
        checkId(id, path);
        return { id, path, content: readValidated(kind, path) };
      });
  return new Catalog(read('cpu-file', 'cpus'), read('pmu-file', 'pmus'));
}

/** The fields in a PMU's `format` folder in sysfs. The PMU's own folder will do as well. */
export function readSysfsFormat(folder: string): Record<string, string> {
  const names = atPath(folder, () => readdirSync(folder)).sort(compareText);
  if (names.includes('format')) return readSysfsFormat(join(folder, 'format'));
  if (names.length === 0) throw new PmudbError('empty', `${folder}: the folder has no fields`);
  const fields = names.map((name) => {
    const place = readBytes(join(folder, name)).toString().trim();
    if (/^[a-z][a-z0-9_]*$/.test(name) && parseFieldPlace(place)) return [name, place] as const;
    const message = 'expected a field with a name in small letters and a place such as config:0-7';
    throw new PmudbError('bad-format', `${join(folder, name)}: ${message}`);
  });
  return Object.fromEntries(fields);
}
