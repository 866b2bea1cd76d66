import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { diffDatabases, renderMarkdown, type Bump } from '@pmudb/diff';
import { PmudbError, validated, type Database } from '@pmudb/model';
import { listFiles, parseJson, readBytes } from '@pmudb/sources';
import { parsePackageJson, readMember, type PackageJson, type Tarball } from './release-folder.js';

export interface VersionBump {
  bump: Bump;
  /** Markdown. */
  notes: string;
}

const DATABASE = 'database.json';

function dataBump(folder: string, previous: Tarball, force: boolean): VersionBump {
  const parse = (bytes: Buffer, origin: string): Database =>
    validated('database', parseJson(bytes, origin), origin);
  const old = parse(readMember(previous, DATABASE), previous.file);
  const next = parse(readBytes(join(folder, DATABASE)), join(folder, DATABASE));
  const diff = diffDatabases(old, next);
  // A build that lacked some documents looks just like a vendor withdrawing events.
  const lost = old.sources.filter(({ id }) => !next.sources.some((source) => source.id === id));
  if (lost.length > 0 && diff.bump !== 'none' && !force) {
    const ids = lost.map(({ id }) => id).join(', ');
    throw new PmudbError(
      'lost-source',
      `${folder}: built without ${ids}, which ${previous.version} had. Build with those documents at hand, or pass --force.`,
    );
  }
  if (next.schemaVersion === old.schemaVersion)
    return { bump: diff.bump, notes: renderMarkdown(diff) };
  // The encoder that a user has installed refuses a newer format.
  const note = `It has format ${next.schemaVersion}, and needs an \`@pmudb/encoder\` that reads it.`;
  return { bump: 'major', notes: `${note}\n\n${renderMarkdown(diff)}` };
}

/** The index has no database. Its data is which CPUs it loads, and how it tells them apart. */
function indexBump(folder: string, current: PackageJson, previous: Tarball): VersionBump {
  const peers = (json: PackageJson): string[] => Object.keys(json.peerDependencies ?? {});
  const [before, after] = [
    peers(parsePackageJson(readMember(previous, 'package.json'), previous.file)),
    peers(current),
  ];
  const removed = before
    .filter((name) => !after.includes(name))
    .map((name) => `- Removed \`${name}\`.`);
  const added = after
    .filter((name) => !before.includes(name))
    .map((name) => `- Added \`${name}\`.`);
  if (removed.length + added.length > 0) {
    return {
      bump: removed.length > 0 ? 'major' : 'minor',
      notes: [...removed, ...added].join('\n'),
    };
  }
  const changed = listFiles(folder).some(
    (name) =>
      name.endsWith('.js') && !readBytes(join(folder, name)).equals(readMember(previous, name)),
  );
  return {
    bump: changed ? 'patch' : 'none',
    notes: 'The names or match rules of some CPUs changed.',
  };
}

/** How a generated package differs from its previous release. */
export function versionBump(
  folder: string,
  current: PackageJson,
  previous: Tarball,
  force: boolean,
): VersionBump {
  const found = existsSync(join(folder, DATABASE))
    ? dataBump(folder, previous, force)
    : indexBump(folder, current, previous);
  return found.bump === 'none' && force
    ? { bump: 'patch', notes: 'Generated anew from the same data.' }
    : found;
}
