import type { Claims } from '@pmudb/model';
import type { JsonFile } from './json/json-file.js';
import type { NearbyFiles } from './nearby-files.js';

/** One kind of JSON event file. Its diagnostics go to the file's own list. */
export interface JsonReader {
  format: string;
  recognises(value: unknown): boolean;
  read(file: JsonFile, nearby: NearbyFiles): Partial<Claims>;
}
