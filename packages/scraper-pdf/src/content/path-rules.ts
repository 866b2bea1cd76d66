import type { Rules } from './page-content.js';
import type { Matrix } from './matrix.js';

type Point = readonly [x: number, y: number];

/** A filled shape thicker than this is shading, not a line. */
const MAX_THICKNESS = 3.2;
const MAX_SLANT = 0.5;

/** pdfjs writes a path as these verbs, each followed by its coordinates. */
const MOVE = 0;
const LINE = 1;
const CLOSE = 4;
const COORDINATES = [2, 2, 6, 4, 0];

/** Adds the rules that a path draws: straight strokes, and filled shapes thin enough to be lines. */
export function addPathRules(
  rules: Rules,
  path: ArrayLike<number>,
  matrix: Matrix,
  paint: 'stroke' | 'fill',
): void {
  for (const points of polylines(path, matrix)) {
    if (paint === 'fill') addIfThin(rules, points, MAX_THICKNESS);
    else {
      for (let end = 2; end <= points.length; end++) {
        addIfThin(rules, points.slice(end - 2, end), MAX_SLANT);
      }
    }
  }
}

function polylines(path: ArrayLike<number>, [a, b, c, d, e, f]: Matrix): Point[][] {
  const lines: Point[][] = [];
  for (let index = 0; index < path.length;) {
    const verb = path[index] ?? CLOSE;
    index += 1 + (COORDINATES[verb] ?? 0);
    const current = lines.at(-1);
    if (verb === CLOSE) {
      if (current?.[0]) current.push(current[0]);
      continue;
    }
    const x = path[index - 2] ?? 0;
    const y = path[index - 1] ?? 0;
    const point: Point = [a * x + c * y + e, b * x + d * y + f];
    if (verb === LINE && current) current.push(point);
    else if (verb === MOVE || current) lines.push([point]);
  }
  return lines;
}

function addIfThin(rules: Rules, points: readonly Point[], thickness: number): void {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  const width = right - left;
  const height = bottom - top;
  if (height <= thickness && width > MAX_THICKNESS) {
    rules.across.push({ at: (top + bottom) / 2, from: left, to: right });
  } else if (width <= thickness && height > MAX_THICKNESS) {
    rules.down.push({ at: (left + right) / 2, from: top, to: bottom });
  }
}
