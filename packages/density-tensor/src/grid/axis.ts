import { addScaled, matrixOf, rowOf, sumOf, zeros, type Matrix } from '../dense/matrix.js';

export type Range = readonly [number, number];

/** Ascending nodes on an interval, both ends among them. */
export interface Axis {
  readonly range: Range;
  readonly nodes: Float64Array;
  /** Of the quadrature rule. */
  readonly weights: Float64Array;
  readonly derivative: Matrix;
  /** The weights of the nodal values in the interpolant at x. */
  cardinals(x: number): Float64Array;
}

/** Polynomial interpolation in barycentric form, from nodes and weights on [−1, 1]. */
function polynomialAxis(
  range: Range,
  unitNodes: Float64Array,
  unitWeights: Float64Array,
  barycentric: Float64Array,
): Axis {
  const [low, high] = range;
  const count = unitNodes.length;
  const nodes = unitNodes.map((s) => ((1 - s) * low + (1 + s) * high) / 2);
  const derivative = matrixOf(count, count, (i, j) =>
    i === j ? 0 : barycentric[j] / barycentric[i] / (nodes[i] - nodes[j]),
  );
  for (let i = 0; i < count; i++) derivative.values[i * (count + 1)] = -sumOf(rowOf(derivative, i));

  function cardinals(x: number): Float64Array {
    const values = new Float64Array(count);
    const hit = nodes.indexOf(x);
    if (hit >= 0) return values.fill(1, hit, hit + 1);
    for (let j = 0; j < count; j++) values[j] = barycentric[j] / (x - nodes[j]);
    const total = sumOf(values);
    for (let j = 0; j < count; j++) values[j] /= total;
    return values;
  }
  const weights = unitWeights.map((weight) => (weight * (high - low)) / 2);
  return { range, nodes, weights, derivative, cardinals };
}

const chebyshevExtrema = (count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, j) => -Math.cos((Math.PI * j) / (count - 1)));

/** A quadrature rule on [−1, 1]. */
export interface UnitRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const halvedAtEnds = (j: number, last: number): number => (j === 0 || j === last ? 0.5 : 1);

export function clenshawCurtis(count: number): UnitRule {
  const degree = count - 1;
  const nodes = chebyshevExtrema(count);
  const weights = nodes.map((_, j) => {
    let sum = 0;
    for (let k = 0; k <= degree; k += 2) {
      const integral = 2 / (1 - k * k); // of Tₖ
      sum += halvedAtEnds(k, degree) * integral * Math.cos((Math.PI * j * k) / degree);
    }
    return (2 * halvedAtEnds(j, degree) * sum) / degree;
  });
  return { nodes, weights };
}

/** Chebyshev extrema, with Clenshaw and Curtis's weights. */
export function chebyshevAxis(range: Range, count: number): Axis {
  const { nodes, weights } = clenshawCurtis(count);
  const barycentric = nodes.map((_, j) => (-1) ** j * halvedAtEnds(j, count - 1));
  return polynomialAxis(range, nodes, weights, barycentric);
}

/** Legendre's P₀(s) … P_degree(s). */
function legendre(degree: number, s: number): number[] {
  const p = [1, s];
  for (let k = 1; k < degree; k++) p.push(((2 * k + 1) * s * p[k] - k * p[k - 1]) / (k + 1));
  return p;
}

/** Gauss-Lobatto nodes, whose rule is exact enough for integration by parts to hold on them. */
export function lobattoAxis(range: Range, count: number): Axis {
  const degree = count - 1;
  const nodes = chebyshevExtrema(count).map((guess) => {
    let s = guess;
    for (let iteration = 0; iteration < 8; iteration++) {
      const p = legendre(degree, s);
      s -= (s * p[degree] - p[degree - 1]) / (count * p[degree]); // Newton on (1 − s²)P′
    }
    return s;
  });
  const barycentric = nodes.map((s) => 1 / legendre(degree, s)[degree]);
  const weights = barycentric.map((b) => (2 * b * b) / (degree * count));
  return polynomialAxis(range, nodes, weights, barycentric);
}

/** Equal steps, with differences of second order, the trapezoidal rule and linear interpolation. */
export function differenceAxis(range: Range, count: number): Axis {
  const last = count - 1;
  const step = (range[1] - range[0]) / last;
  const nodes = Float64Array.from({ length: count }, (_, j) => range[0] + j * step);
  const derivative = zeros(count, count);
  for (let i = 0; i < count; i++) {
    const stencil = i === 0 ? [-3, 4, -1] : i === last ? [1, -4, 3] : [-1, 0, 1];
    const first = Math.min(Math.max(i - 1, 0), last - 2);
    rowOf(derivative, i).set(
      stencil.map((weight) => weight / (2 * step)),
      first,
    );
  }
  return {
    range,
    nodes,
    weights: nodes.map((_, j) => (j === 0 || j === last ? step / 2 : step)),
    derivative,
    cardinals: (x) => nodes.map((node) => Math.max(0, 1 - Math.abs(x - node) / step)),
  };
}

/** The points of Gauss's two-point rule on equal panels of a range. Their weights are equal. */
export function gaussPoints([low, high]: Range, panels: number): Float64Array {
  return Float64Array.from({ length: 2 * panels }, (_, k) => {
    const offset = (k % 2 === 0 ? -1 : 1) / Math.sqrt(12);
    return low + ((Math.floor(k / 2) + 0.5 + offset) * (high - low)) / panels;
  });
}

/** ∫ g·ℓⱼ over a range, for each cardinal function ℓⱼ. g is 1, or given at the `gaussPoints`. */
export function cardinalIntegrals(
  axis: Axis,
  range: Range,
  panels: number,
  g?: Float64Array,
): Float64Array {
  const integrals = new Float64Array(axis.nodes.length);
  const [low, high] = [Math.max(range[0], axis.range[0]), Math.min(range[1], axis.range[1])];
  if (high <= low) return integrals;
  const weight = (high - low) / (2 * panels);
  gaussPoints([low, high], panels).forEach((x, k) =>
    addScaled(integrals, weight * (g?.[k] ?? 1), axis.cardinals(x)),
  );
  return integrals;
}

/**
 * The size of the three highest Legendre components of nodal values, as the largest that they get
 * in the root mean square. It estimates what the nodes fail to resolve.
 */
export function spectralTail({ range, nodes, weights }: Axis, values: Float64Array): number {
  const degree = nodes.length - 1;
  const length = range[1] - range[0];
  const tail = [0, 0, 0];
  nodes.forEach((x, j) => {
    const p = legendre(degree, (2 * (x - range[0])) / length - 1);
    tail.forEach((_, k) => (tail[k] += (weights[j] * values[j] * p[degree - 1 - k]) / length));
  });
  return Math.max(...tail.map((sum, k) => Math.abs(sum) * Math.sqrt(2 * (degree - k) - 1)));
}
