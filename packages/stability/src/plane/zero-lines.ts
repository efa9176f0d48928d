// Where a function of two variables changes sign, by marching squares with bisection on the edges.
export type Point = readonly [number, number];
export type Segment = readonly [Point, Point];
export type Range = readonly [low: number, high: number];

type Scalar = (point: Point) => number;

interface Node {
  readonly point: Point;
  readonly value: number;
}

const BISECTIONS = 20;

const midpoint = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const isPositive = ({ value }: Node): boolean => value > 0;

/** None at a pole, where the sign changes too, but the values grow as the bracket shrinks. */
function crossingBetween(f: Scalar, first: Node, second: Node): Point | undefined {
  if (isPositive(first) === isPositive(second)) return undefined;
  let [a, b] = [first, second];
  for (let step = 0; step < BISECTIONS; step++) {
    const point = midpoint(a.point, b.point);
    const middle = { point, value: f(point) };
    if (isPositive(middle) === isPositive(a)) a = middle;
    else b = middle;
  }
  const [before, after] = [Math.abs(first.value - second.value), Math.abs(a.value - b.value)];
  return after < 10 * before && before < Infinity ? midpoint(a.point, b.point) : undefined;
}

/** Branches that lie within one of the `cells` × `cells` squares of each other may be missed. */
export function zeroLines(f: Scalar, [x, y]: readonly Range[], cells: number): Segment[] {
  const along = ([low, high]: Range): number[] =>
    Array.from({ length: cells + 1 }, (_, k) => low + ((high - low) * k) / cells);
  const abscissae = along(x);
  const nodes = along(y).map((ordinate) =>
    abscissae.map((abscissa): Node => {
      const point: Point = [abscissa, ordinate];
      return { point, value: f(point) };
    }),
  );

  const segments: Segment[] = [];
  for (let j = 0; j < cells; j++) {
    for (let i = 0; i < cells; i++) {
      const corners = [nodes[j][i], nodes[j][i + 1], nodes[j + 1][i + 1], nodes[j + 1][i]];
      const crossings = corners
        .map((corner, k) => crossingBetween(f, corner, corners[(k + 1) % 4]))
        .filter((crossing) => crossing !== undefined);
      if (crossings.length === 2) segments.push([crossings[0], crossings[1]]);
      if (crossings.length !== 4) continue;
      // At a saddle, the lines cut off the two corners whose sign is not the centre's.
      const [bottom, right, top, left] = crossings;
      const centre = f(midpoint(corners[0].point, corners[2].point));
      if (centre > 0 === isPositive(corners[0])) segments.push([bottom, right], [top, left]);
      else segments.push([left, bottom], [right, top]);
    }
  }
  return segments;
}
