import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '@pmudb/catalog';
import { SCHEMA_VERSION, upgradeDatabase } from '@pmudb/encoder/internal';
import { compareText, validated, type Database } from '@pmudb/model';
import type { InputFile } from '@pmudb/scraper-base';
import { atPath, parseJson, readBytes, readFromTarball } from '@pmudb/sources';

const PACKAGED_DATABASE = 'database.json';
const TAR_MAGIC_OFFSET = 257;

function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** No vendor's file has both keys, so a damaged database is reported as one, not as unrelated. */
function looksLikeDatabase(bytes: Uint8Array): boolean {
  const buffer = asBuffer(bytes);
  return (['utf8', 'utf16le'] as const).some(
    (encoding) =>
      buffer.includes('"schemaVersion"', 0, encoding) && buffer.includes('"pmus"', 0, encoding),
  );
}

export function parseDatabase(bytes: Uint8Array, origin: string): Database {
  return validated('database', parseJson(bytes, origin), origin);
}

/** In the newest format. Format 1 left the names of libpfm's tables to the CPU's id. */
export function upgraded(stored: Database, catalog: Catalog): Database {
  if (stored.schemaVersion === SCHEMA_VERSION) return stored;
  const database = upgradeDatabase(stored);
  const pmus = database.pmus.map((pmu) => {
    const { libpfm } = catalog.cpu(stored.id)?.pmus.find(({ name }) => name === pmu.name) ?? {};
    return libpfm ? { ...pmu, libpfm } : pmu;
  });
  return { ...database, pmus };
}

/** The database that a file is, or that a package's tarball holds. */
export function databaseInFile({ bytes }: InputFile, origin: string): Database | undefined {
  if (asBuffer(bytes).toString('latin1', TAR_MAGIC_OFFSET, TAR_MAGIC_OFFSET + 5) === 'ustar') {
    return parseDatabase(readFromTarball(bytes, PACKAGED_DATABASE, origin), origin);
  }
  return looksLikeDatabase(bytes) ? parseDatabase(bytes, origin) : undefined;
}

/** The files that may be databases in a package, a folder of them, or a build's output. */
function databaseFilesIn(folder: string): string[] {
  if (existsSync(join(folder, PACKAGED_DATABASE))) return [join(folder, PACKAGED_DATABASE)];
  if (existsSync(join(folder, 'db'))) return databaseFilesIn(join(folder, 'db'));
  const names = atPath(folder, () => readdirSync(folder)).sort(compareText);
  const packaged = names
    .map((name) => join(folder, name, PACKAGED_DATABASE))
    .filter((file) => existsSync(file));
  return packaged.length > 0
    ? packaged
    : names.filter((name) => name.endsWith('.json')).map((name) => join(folder, name));
}

/** Empty when the folder holds documents instead. If one file is a database, all must be. */
export function databasesInFolder(folder: string): Database[] {
  const files = databaseFilesIn(folder);
  if (!files.some((file) => looksLikeDatabase(readBytes(file)))) return [];
  return files.map((file) => parseDatabase(readBytes(file), file));
}
