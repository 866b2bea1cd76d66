const MOST_SUGGESTIONS = 3;
const MOST_EDITS = 4;
const SHORTEST_FRAGMENT = 4;

/** Edit distance with transpositions, or Infinity as soon as it must pass `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let before: number[] = [];
  let above: number[] = [];
  for (let j = 0; j <= b.length; j++) above.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let best = i;
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const edits = Math.min(
        (above[j] ?? Infinity) + 1,
        (row[j - 1] ?? Infinity) + 1,
        (above[j - 1] ?? Infinity) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (before[j - 2] ?? Infinity) + 1 : Infinity,
      );
      row.push(edits);
      best = Math.min(best, edits);
    }
    if (best > limit) return Infinity;
    before = above;
    above = row;
  }
  const edits = above[b.length] ?? Infinity;
  return edits > limit ? Infinity : edits;
}

/** The end of a message that refuses a name: "; did you mean a or b?", or nothing. */
export function didYouMean(suggestions: readonly string[]): string {
  return suggestions.length > 0 ? `; did you mean ${either(suggestions)}?` : '';
}

const MOST_LISTED = 8;

/** "a, b or c", cut short where there are many. */
export function either(words: readonly string[]): string {
  const hidden = words.length - MOST_LISTED;
  const shown = hidden > 1 ? [...words.slice(0, MOST_LISTED), `one of ${hidden} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : shown.join('');
}

/** The few candidates that are nearest to `word`, or failing that contain it; in any letter case. */
export function suggest(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.toUpperCase();
  const limit = Math.min(MOST_EDITS, Math.ceil(wanted.length / 4));
  const near: [name: string, edits: number][] = [];
  for (const name of new Set(candidates)) {
    const candidate = name.toUpperCase();
    const edits = editDistance(wanted, candidate, limit);
    if (edits <= limit) near.push([name, edits]);
    else if (wanted.length >= SHORTEST_FRAGMENT && candidate.includes(wanted)) {
      near.push([name, limit + candidate.length]);
    }
  }
  return near
    .sort(([, a], [, b]) => a - b)
    .slice(0, MOST_SUGGESTIONS)
    .map(([name]) => name);
}
