import { didYouMean, suggest } from '@pmudb/encoder/internal';
import {
  emptyClaims,
  PmudbError,
  type Claims,
  type Diagnostic,
  type EventClaim,
  type Feed,
  type PageRange,
} from '@pmudb/model';

type Routable = Pick<
  EventClaim,
  'cpus' | 'section' | 'page' | 'pmu' | 'name' | 'title' | 'locator'
>;

const LISTS = [
  ['events', 'events'],
  ['matrix', 'events'],
  ['metrics', 'metrics'],
  ['profiles', 'metrics'],
] as const;

export interface Routed {
  byCpu: Map<string, Claims>;
  /** The scraper's own, and one for each claim that went to no CPU. */
  diagnostics: Diagnostic[];
}

export function claimCount(claims: Claims): number {
  return LISTS.reduce((sum, [list]) => sum + claims[list].length, 0);
}

export function parsePages(ranges: readonly PageRange[]): [first: number, last: number][] {
  return ranges.map((range) => {
    const [first = 1, last = first] = range.split('-').map(Number);
    return [first, last];
  });
}

function sectionPattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'i');
  } catch (error) {
    throw new PmudbError('bad-section', `section ${pattern}: ${(error as Error).message}`);
  }
}

/** Makes the test of whether a claim fits a feed's narrowing. */
export function fitsFeed({
  from,
  section,
  pages,
  names,
}: Omit<Feed, 'cpus'>): (claim: Routable) => boolean {
  const pattern = section === undefined ? undefined : sectionPattern(section);
  const ranges = pages && parsePages(pages);
  const wanted = names && new Set(names.map((name) => name.toUpperCase()));
  return ({ cpus = [], section = '', page = 0, name }) =>
    (wanted?.has(name?.toUpperCase() ?? '') ?? true) &&
    (from === undefined || cpus.includes(from)) &&
    (pattern?.test(section) ?? true) &&
    (ranges?.some(([first, last]) => page >= first && page <= last) ?? true);
}

function checkNamed(cpu: string, claims: Claims): void {
  const named = new Set(LISTS.flatMap(([list]) => claims[list].flatMap(({ cpus = [] }) => cpus)));
  if (named.has(cpu)) return;
  const hint = didYouMean(suggest(cpu, named));
  throw new PmudbError(
    'unknown-cpu',
    `a feed is from ${cpu}, which its document does not name${hint}`,
  );
}

function checkListed(names: readonly string[], { events }: Claims): void {
  const listed = new Set(events.flatMap(({ name }) => name?.toUpperCase() ?? []));
  const absent = names.find((name) => !listed.has(name.toUpperCase()));
  if (absent === undefined) return;
  const hint = didYouMean(suggest(absent.toUpperCase(), listed));
  throw new PmudbError('unknown-event', `a feed names ${absent}, which its document lacks${hint}`);
}

function unrouted({ name, title, section, locator }: Routable): Diagnostic {
  const under = section ? ` (under "${section}")` : '';
  const message = `${name ?? title ?? 'an entry'}${under} is given to no CPU`;
  return { severity: 'info', code: 'no-cpu', message, locator, ...(name && { name }) };
}

/**
 * Splits a document's claims by CPU: by the feeds if there are any, else by what the document
 * says. Claims that it gives to no CPU go to `fallback`.
 */
export function routeClaims(claims: Claims, feeds?: readonly Feed[], fallback?: string): Routed {
  const byCpu = new Map<string, Claims>();
  const diagnostics = [...claims.diagnostics];
  const shareOf = (cpu: string): Claims => {
    const share = byCpu.get(cpu) ?? {
      ...claims,
      ...emptyClaims(claims.format),
      cpus: claims.cpus.filter(({ id }) => id === cpu),
    };
    byCpu.set(cpu, share);
    return share;
  };
  // A map file may be a document of its own.
  if (!feeds) for (const { id } of claims.cpus) shareOf(id);
  for (const { from } of feeds ?? []) if (from !== undefined) checkNamed(from, claims);
  for (const { names } of feeds ?? []) if (names) checkListed(names, claims);
  const tests = feeds?.map((feed) => ({ feed, fits: fitsFeed(feed) }));
  const targetsOf = (claim: Routable, kind: Feed['only']): [cpu: string, feed?: Feed][] => {
    if (!tests)
      return (claim.cpus?.length ? claim.cpus : fallback ? [fallback] : []).map((cpu) => [cpu]);
    const fitting = tests.filter(({ feed, fits }) => (feed.only ?? kind) === kind && fits(claim));
    return [
      ...new Map(fitting.flatMap(({ feed }) => feed.cpus.map((cpu) => [cpu, feed] as const))),
    ];
  };
  for (const [list, kind] of LISTS) {
    for (const claim of claims[list]) {
      const targets = targetsOf(claim, kind);
      if (targets.length === 0) diagnostics.push(unrouted(claim));
      for (const [cpu, { pmu, deprecated } = {} as Feed] of targets) {
        const added = {
          ...(pmu && list !== 'profiles' && { pmu }),
          ...(deprecated && list === 'events' && { deprecated }),
        };
        (shareOf(cpu)[list] as Routable[]).push(pmu || deprecated ? { ...added, ...claim } : claim);
      }
    }
  }
  return { byCpu, diagnostics };
}
