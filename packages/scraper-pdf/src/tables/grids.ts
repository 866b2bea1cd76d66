import { runsOf } from '@pmudb/scraper-base';
import type { Box, Rule, Rules } from '../content/page-content.js';

/** Rules that touch each other, and the column and row edges that they mark. */
export interface Grid extends Box, Rules {
  xs: number[];
  ys: number[];
}

/** Rules closer than this, in points, touch. */
const TOUCH = 2.5;
/** No text fits between edges closer than this: they are a double rule. */
const SAME_EDGE = 3.5;
/** A page with more rules along one axis holds a drawing. */
const MAX_RULES = 2000;

/** Finds the grids that a page's rules form, smallest first. */
export function gridsOf(rules: Rules): Grid[] {
  const across = joined(rules.across);
  const down = joined(rules.down);
  if (across.length > MAX_RULES || down.length > MAX_RULES) return [];

  const groups = new Set<Rules>(down.map((rule) => ({ across: [], down: [rule] })));
  for (const rule of across) {
    const [first, ...others] = [...groups].filter((group) =>
      group.down.some((other) => spans(rule, other.at) && spans(other, rule.at)),
    );
    first?.across.push(rule);
    for (const other of others) {
      first?.across.push(...other.across);
      first?.down.push(...other.down);
      groups.delete(other);
    }
  }
  return [...groups]
    .filter((group) => group.across.length > 0)
    .map(gridOf)
    .filter(({ xs, ys }) => xs.length > 1 && ys.length > 1)
    .sort((a, b) => area(a) - area(b));
}

/** Whether one of the rules runs along `edge` where it passes `position`. */
export function isRuled(rules: readonly Rule[], edge: number, position: number): boolean {
  return rules.some((rule) => Math.abs(rule.at - edge) <= SAME_EDGE && spans(rule, position));
}

function spans(rule: Rule, position: number): boolean {
  return position >= rule.from - TOUCH && position <= rule.to + TOUCH;
}

function area(box: Box): number {
  return (box.right - box.left) * (box.bottom - box.top);
}

/** Joins the pieces in which a rule is drawn, often one for each cell. */
function joined(pieces: readonly Rule[]): Rule[] {
  const sorted = pieces.toSorted((a, b) => a.at - b.at);
  const tracks = runsOf(sorted, (piece, _, first) => piece.at - first.at < TOUCH);
  return tracks.flatMap((track) => {
    const rules: Rule[] = [];
    for (const piece of track.sort((a, b) => a.from - b.from)) {
      const rule = rules.at(-1);
      if (rule && piece.from <= rule.to + TOUCH) rule.to = Math.max(rule.to, piece.to);
      else rules.push({ ...piece });
    }
    return rules;
  });
}

function gridOf({ across, down }: Rules): Grid {
  const xs = edges(down, across);
  const ys = edges(across, down);
  const [left = 0, right = 0, top = 0, bottom = 0] = [xs[0], xs.at(-1), ys[0], ys.at(-1)];
  return { across, down, xs, ys, left, right, top, bottom };
}

/** A table may be open at its sides or at a page break: there the crossing rules' ends close it. */
function edges(rules: readonly Rule[], crossing: readonly Rule[]): number[] {
  const positions = [
    ...rules.map((rule) => rule.at),
    Math.min(...crossing.map((rule) => rule.from)),
    Math.max(...crossing.map((rule) => rule.to)),
  ].sort((a, b) => a - b);
  return positions.filter(
    (position, index) => position - (positions[index - 1] ?? -Infinity) > SAME_EDGE,
  );
}
