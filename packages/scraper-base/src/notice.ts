/** The `notice` key of claims, from the comment that heads a page; nothing if it has none. */
export function noticeIn(comment: string): { notice?: string } {
  if (!/\b(?:Copyright|SPDX-License-Identifier)\b/.test(comment)) return {};
  const notice = comment
    .split('\n')
    .map((line) => line.trim())
    // Version-control keywords and mandoc's banner are no part of a licence.
    .filter((line) => !/^\$\w+(?::.*)?\$$|automatically generated/.test(line))
    .join('\n')
    .trim();
  return { notice };
}
