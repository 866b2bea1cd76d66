import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findCpus, isAssumedMatch } from '@pmudb/encoder';
import { didYouMean, suggestCpus } from '@pmudb/encoder/internal';
import { findProject, isPartialBaseline, shippedBaseline } from '../project.js';
import { note } from '../terminal.js';
import { hostCoreTypes } from './host.js';
import { readHeader, type Header } from './read.js';

export interface Found extends Header {
  file: string;
}

export interface Survey {
  found: Found[];
  /** One for each file that could not be read. */
  faults: Error[];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .sort();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause =
      code === 'ENOENT'
        ? 'does not exist'
        : code === 'ENOTDIR'
          ? 'is not a folder'
          : `cannot be read (${code})`;
    throw new Error(`the database folder ${folder} ${cause}`, { cause: error });
  }
}

/** The paths of a folder's JSON files, by name. The shipped baseline completes a partial one. */
function jsonFiles(folder: string): Map<string, string> {
  const folders = isPartialBaseline(folder) ? [shippedBaseline, folder] : [folder];
  const files = new Map(
    folders.flatMap((each) => namesIn(each).map((name) => [name, join(each, name)])),
  );
  return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function readHeaders(files: Iterable<string>): Survey {
  const result: Survey = { found: [], faults: [] };
  for (const file of files) {
    try {
      const header = readHeader(file);
      if (header) result.found.push({ ...header, file });
    } catch (error) {
      result.faults.push(error as Error);
    }
  }
  return result;
}

/** The headers of a folder's databases, in the order of their file names. */
export function survey(folder: string): Survey {
  const result = readHeaders(jsonFiles(folder).values());
  if (result.found.length + result.faults.length > 0) return result;
  const hint = existsSync(join(folder, 'db')) ? `; did you mean ${join(folder, 'db')}?` : '';
  throw new Error(`there are no databases in ${folder}${hint}`);
}

/** The host's processor, for a command that needs just one. */
export function hostCpu(): string {
  const identifiers = [...new Set(hostCoreTypes().map(({ identifier }) => identifier))];
  if (identifiers.length === 1 && identifiers[0]) return identifiers[0];
  const cause =
    identifiers.length > 0
      ? `this machine has several core types, ${identifiers.join(' and ')}`
      : "cannot tell this machine's CPU";
  throw new Error(`${cause}; name one with --cpu`);
}

/** A folder that `build --cpu` wrote hides the baseline's other CPUs. */
function adviceOnPartialBuild(cpu: string): string | undefined {
  const { baseline } = findProject();
  const known =
    existsSync(baseline) && findCpus(readHeaders(jsonFiles(baseline).values()).found, cpu)[0];
  if (!known) return undefined;
  const { id } = known;
  return `it holds only some CPUs: add this one with \`pmudb build --cpu ${id}\`, or use --db ${baseline}`;
}

function notFound(folder: string, { found, faults }: Survey, cpu: string, isHost: boolean): Error {
  const unread = faults.map(({ message }) => `\n${message}`).join('');
  if (found.length === 0) return new Error(unread.trim());
  const bySteppings = [...'0123456789ABCDEF'].flatMap((stepping) =>
    findCpus(found, `${cpu}-${stepping}`),
  );
  if (bySteppings.length > 0) {
    const ids = [...new Set(bySteppings.map(({ id }) => id))].join(' or ');
    return new Error(`${cpu} may be ${ids}: add the stepping, as in ${cpu}-4`);
  }
  const near = suggestCpus(found, cpu);
  const what = isHost ? `this machine's CPU, ${cpu}; name one with --cpu` : `the CPU ${cpu}`;
  const partial = adviceOnPartialBuild(cpu);
  const advice = partial
    ? `; ${partial}`
    : didYouMean(near) ||
      '; `pmudb cpus` lists those there are, and `pmudb fetch` then `pmudb build` may add more';
  return new Error(`${folder} has no database for ${what}${advice}${unread}`);
}

/**
 * Spares reading every header. Files are usually named by id, and an alias usually has some of the
 * id's letters in their order, as spr has of sapphirerapids.
 */
function findByFileName(folder: string, cpu: string): string | undefined {
  if (!/^[a-z][\w.-]{0,40}$/.test(cpu)) return undefined;
  const files = jsonFiles(folder);
  const own = files.get(`${cpu}.json`);
  if (own) {
    // A file of that name which is no database at all gets its error when it is read.
    return (readHeader(own)?.id ?? cpu) === cpu ? own : undefined;
  }
  const abbreviates = (name: string): boolean =>
    [...cpu].reduce(
      (place, letter) => (place < 0 ? place : name.indexOf(letter, place) + 1 || -1),
      0,
    ) >= 0;
  const { found } = readHeaders(
    [...files].flatMap(([name, file]) => (abbreviates(name) ? file : [])),
  );
  const hits = findCpus(found, cpu).filter(({ file, id }) => basename(file) === `${id}.json`);
  return hits.length === 1 ? hits[0]?.file : undefined;
}

/** The file of the database for a CPU. */
export function findDatabase(folder: string, cpu: string, isHost: boolean = false): string {
  const likely = findByFileName(folder, cpu.toLowerCase());
  if (likely) return likely;
  const all = survey(folder);
  const [first, ...others] = findCpus(all.found, cpu);
  if (!first) throw notFound(folder, all, cpu, isHost);
  if (isAssumedMatch(first, cpu)) {
    note(
      `warning: only a catch-all pattern makes ${cpu} ${first.id}: it may be a later CPU, with other events`,
    );
  }
  if (others.length === 0) return first.file;
  const files = [first, ...others].map(({ file }) => file).join(' and ');
  throw new Error(`${cpu} fits ${files}; name one by its id`);
}
