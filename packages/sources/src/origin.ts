import { PmudbError, type Origin } from '@pmudb/model';

/** The address of an origin's folder, repository or archive. */
export function addressOf({ url, git, archive, revision = '' }: Origin): string {
  const address = (git ?? archive ?? url ?? '').replaceAll('{revision}', revision);
  return git === undefined && archive === undefined ? address.replace(/\/?$/, '/') : address;
}

/** For messages and published files, which must not show a password or a token. */
export function withoutCredentials(text: string): string {
  return text.replace(/\b(https?:\/\/)[^/\s]*@/g, '$1');
}

/** A file's path from the origin's folder. */
export function upstreamPath(origin: Origin, path: string): string {
  return new Map(Object.entries(origin.paths ?? {})).get(path) ?? path;
}

export function fileUrl(origin: Origin, path: string): string {
  return (
    addressOf(origin) + upstreamPath(origin, path).split('/').map(encodeURIComponent).join('/')
  );
}

export function isRevision(text: string): boolean {
  return /^\w[\w./+-]{0,199}$/.test(text) && !text.includes('..');
}

/** Reads the answer of an origin's `latest` address: the revision itself, or JSON with a `sha`. */
export function parseRevision(answer: string, url: string): string {
  const revision = /"sha"\s*:\s*"([^"]*)"/.exec(answer)?.[1] ?? answer.trim();
  if (isRevision(revision)) return revision;
  throw new PmudbError('download', `${url}: the answer names no revision`);
}
