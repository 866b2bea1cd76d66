import { append } from '@pmudb/model';
import { agreesAsWritten } from '../merge/agreement.js';
import type { NamelessEntry, Evidence, Target } from './candidates.js';

/** The targets that an entry fits, and on what evidence. */
export interface Candidates {
  targets: ReadonlySet<Target>;
  evidence: Evidence;
}

function codeKey(pmu: string | undefined, { values }: Pick<NamelessEntry, 'values'>): string {
  return `${pmu} ${values.event} ${values.umask ?? '0x0'}`;
}

function withoutSpaces(text: string): string {
  return text.replaceAll(' ', '');
}

export function hasEncodingOf(entry: NamelessEntry, target: Target): boolean {
  return target.listings.some(
    (listing) =>
      codeKey(target.pmu, listing) === codeKey(entry.pmu, entry) && agreesAsWritten(entry, listing),
  );
}

/** Makes a function that finds the targets with an entry's encoding and with its very words. */
export function candidateFinder(targets: readonly Target[]): (entry: NamelessEntry) => Candidates {
  const byCode = new Map<string, Target[]>();
  const byText = new Map<string, Target[]>();
  for (const target of targets) {
    const codes = target.listings.map((listing) => codeKey(target.pmu, listing));
    for (const code of new Set(codes)) append(byCode, code, target);
    for (const text of new Set(target.texts.map(withoutSpaces))) append(byText, text, target);
  }
  return (entry) => {
    const clues: [Evidence[number], Target[]][] = entry.texts.map((text) => [
      'description',
      (byText.get(withoutSpaces(text)) ?? []).filter(({ pmu }) => (entry.pmu ?? pmu) === pmu),
    ]);
    if (entry.values.event !== undefined) {
      const sameCode = byCode.get(codeKey(entry.pmu, entry)) ?? [];
      clues.unshift(['encoding', sameCode.filter((target) => hasEncodingOf(entry, target))]);
    }
    const useful = clues.filter(([, found]) => found.length > 0);
    const sets = useful.map(([, found]) => new Set(found));
    const common = useful[0]?.[1].filter((target) => sets.every((set) => set.has(target))) ?? [];
    // Clues that point different ways leave all their targets open.
    const open = common.length > 0 ? common : useful.flatMap(([, found]) => found);
    const evidence = common.length > 0 ? [...new Set(useful.map(([kind]) => kind))] : [];
    return { targets: new Set(open), evidence };
  };
}

/** The share of the shorter text's words that the longer has, for the most alike pair of texts. */
export function resemblance(entry: NamelessEntry, target: Target): number | undefined {
  const wordsOf = ({ texts }: NamelessEntry | Target): Set<string>[] =>
    texts.filter((text) => /^[ -~]+$/.test(text)).map((text) => new Set(text.split(' ')));
  const theirs = wordsOf(target);
  const shares = wordsOf(entry).flatMap((a) =>
    theirs.map((b) => [...a].filter((word) => b.has(word)).length / Math.min(a.size, b.size)),
  );
  return shares.length > 0 ? Math.max(...shares) : undefined;
}
