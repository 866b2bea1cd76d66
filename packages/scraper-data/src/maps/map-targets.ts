import { decodeText, type InputFile } from '@pmudb/scraper-base';
import { mapRowsOf, pathFromMap } from './map-file.js';

/** The files and folders that a map file's rows name, by paths that start where its own does. */
export function mapTargets(file: InputFile): string[] {
  const targets = mapRowsOf(decodeText(file), file.path).flatMap(({ cells }) => cells[2] || []);
  return [...new Set(targets)].map((target) => pathFromMap(file.path, target));
}
