/** An affine transform, in PDF's order. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function toMatrix(values: ArrayLike<number> | null | undefined): Matrix {
  return values?.length === 6 ? (Array.from(values) as unknown as Matrix) : IDENTITY;
}

/** The transform that applies `inner` first. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    a * inner[4] + c * inner[5] + e,
    b * inner[4] + d * inner[5] + f,
  ];
}

export function translate(matrix: Matrix, x: number, y: number): Matrix {
  return compose(matrix, [1, 0, 0, 1, x, y]);
}
