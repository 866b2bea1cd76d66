import { compareText, PmudbError } from '@pmudb/model';
import picomatch from 'picomatch';
import { withoutCredentials } from '../origin.js';

const PRERELEASE = /[-._\d](rc|alpha|beta|pre|dev)[-._]?\d*$/i;

/** v6.9 comes before v6.12, and v7.1-rc3 before v7.1 and v7.1.1. */
function compareVersions(a: string, b: string): number {
  const padded = (tag: string): string => tag.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const release = (tag: string): string =>
    padded(tag.replace(/[-._]?(rc|alpha|beta|pre|dev)[-._]?\d*$/i, ''));
  return (
    compareText(release(a), release(b)) ||
    Number(PRERELEASE.test(b)) - Number(PRERELEASE.test(a)) ||
    compareText(padded(a), padded(b))
  );
}

/**
 * The revision that a ref stands for now, from what `git ls-remote` printed: a branch's commit, or
 * the highest tag that fits. A prerelease is taken only where nothing else fits.
 */
export function newestRevision(ref: string, listing: string, url: string): string {
  const commits = new Map(
    [...listing.matchAll(/^(\w+)\t(\S+)$/gm)].map(([, commit = '', name = '']) => [name, commit]),
  );
  const commit =
    commits.get(`refs/heads/${ref}`) ??
    (ref.startsWith('refs/tags/') ? undefined : commits.get(ref));
  if (commit !== undefined) return commit;
  const fits = picomatch(ref.replace(/^refs\/tags\//, ''));
  const tags = [...commits.keys()]
    .flatMap((name) => /^refs\/tags\/([^^]+)$/.exec(name)?.[1] ?? [])
    .filter((tag) => fits(tag))
    .sort(compareVersions);
  const tag = tags.findLast((each) => !PRERELEASE.test(each)) ?? tags.at(-1);
  if (tag !== undefined) return tag;
  if (/^[0-9a-f]{40}([0-9a-f]{24})?$/.test(ref)) return ref;
  throw new PmudbError('unknown-ref', `${withoutCredentials(url)}: no branch or tag fits ${ref}`);
}
