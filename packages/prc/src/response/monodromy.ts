// The forward methods: all three need only the matrices Φᵢ from each node to the next.
import { DenseLU, dot } from '@nagumo/numerics/internal';
import { identity, product, transposedImage } from '../algebra/matrix.js';
import type { Cycle } from '../cycle/cycle.js';
import { neutralFamily } from '../cycle/verdicts.js';
import { consistentMatrix, groupBetween, type Segment } from '../linear/segments.js';

/** F at a node, and Φ from there to the next. */
export interface Link {
  readonly rate: Float64Array;
  readonly matrix: Float64Array;
}

function linkOf(segments: readonly Segment[]): Link {
  const matrix = segments.map(consistentMatrix).reduce((earlier, later) => product(later, earlier));
  return { rate: segments[0].from, matrix };
}

/** For the phases k/count. */
export function linksOf(cycle: Cycle, count: number): Link[] {
  return groupBetween(cycle.linear, cycle.segments, cycle.nodeTimes(count)).map(linkOf);
}

/**
 * The left eigenvector Z of a monodromy matrix for the multiplier 1, from the bordered system
 * (Mᵀ − I)Z + σF = 0, F·Z = 1. The paper's equation (25) is singular wherever Z₁F₁ = 0, as at phase 0.
 */
function leftEigenvector(cycle: Cycle, monodromy: Float64Array, rate: Float64Array): Float64Array {
  const size = rate.length;
  const width = size + 1;
  const speed = Math.sqrt(dot(rate, rate));
  const lu = new DenseLU(width);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++)
      lu.entries[i * width + j] = monodromy[j * size + i] - (i === j ? 1 : 0);
    lu.entries[i * width + size] = lu.entries[size * width + i] = rate[i] / speed;
  }
  if (!lu.factor()) throw neutralFamily(cycle.period);
  const solution = new Float64Array(width);
  solution[size] = 1 / speed;
  lu.solve(solution);
  return solution.slice(0, size);
}

/** Mᵢ = Φᵢ₋₁⋯Φ₀ Φₙ₋₁⋯Φᵢ for every node, from the products before it and after it. */
function monodromiesOf(links: readonly Link[]): Float64Array[] {
  const size = links[0].rate.length;
  const remainders: Float64Array[] = [];
  let remainder = identity(size);
  for (let i = links.length - 1; i >= 0; i--)
    remainders[i] = remainder = product(remainder, links[i].matrix);
  let passed = identity(size);
  return links.map(({ matrix }, i) => {
    const monodromy = product(passed, remainders[i]);
    passed = product(matrix, passed);
    return monodromy;
  });
}

/** One bordered solve, and then Zᵢ = ΦᵢᵀZᵢ₊₁ backwards, the way in which errors die out. */
export function bySweep(cycle: Cycle, links: readonly Link[]): Float64Array[] {
  const monodromy = links
    .map(({ matrix }) => matrix)
    .reduce((earlier, later) => product(later, earlier));
  const gradients = [leftEigenvector(cycle, monodromy, links[0].rate)];
  for (let i = links.length - 1; i > 0; i--) {
    gradients[i] = transposedImage(links[i].matrix, gradients[(i + 1) % links.length]);
  }
  return gradients;
}

/** Novičenko and Pyragas (2011), equations (13) and (24): an eigenvector at each node. */
export function byMonodromy(cycle: Cycle, links: readonly Link[]): Float64Array[] {
  return monodromiesOf(links).map((monodromy, i) =>
    leftEigenvector(cycle, monodromy, links[i].rate),
  );
}

function power(matrix: Float64Array, exponent: number): Float64Array {
  if (exponent === 1) return matrix;
  const half = power(matrix, Math.floor(exponent / 2));
  const even = product(half, half);
  return exponent % 2 === 0 ? even : product(even, matrix);
}

/** Their equation (11): each unit vector is carried through p periods, and projected on F. */
export function byInfinitesimalPulses(links: readonly Link[], periods: number): Float64Array[] {
  return monodromiesOf(links).map((monodromy, i) => {
    const { rate } = links[i];
    return transposedImage(power(monodromy, periods), rate).map((value) => value / dot(rate, rate));
  });
}

/** How far the matrices, as they were integrated, are from keeping Z·F = 1 and the multiplier 1. */
export function driftOf(
  cycle: Cycle,
  atOrigin: Float64Array,
): { invariant: number; multiplier: number } {
  let gradient = atOrigin;
  let [invariant, multiplier] = [0, 0];
  for (const { matrix, from } of cycle.segments.toReversed()) {
    gradient = transposedImage(matrix, gradient);
    multiplier = Math.abs(dot(gradient, from) - 1);
    invariant = Math.max(invariant, multiplier);
  }
  return { invariant, multiplier };
}
