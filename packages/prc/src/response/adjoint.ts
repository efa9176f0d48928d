// The adjoint equation Z′ = −JᵀZ, on the interpolated orbit. It is stable backwards in time.
import { NagumoError } from '@nagumo/core';
import { dot, maximumNorm } from '@nagumo/numerics/internal';
import { identity, image, product, transpose } from '../algebra/matrix.js';
import { Piecewise } from '../algebra/piecewise.js';
import { entrywiseProduct, entrywiseQuotient, plus } from '../algebra/vectors.js';
import type { Cycle } from '../cycle/cycle.js';
import { arcsOf } from '../cycle/orbit.js';
import { consistentMatrix } from '../linear/segments.js';

const MOST_PERIODS = 1e7;

interface BackwardTurn {
  /** The solution in reversed time, T − t. */
  readonly course: Piecewise;
  /** What the turn does to any Z. */
  readonly matrix: Float64Array;
}

/** One period backwards from a value at its end. Z·F stays as it was, by the least change at each step. */
function turnBack({ linear, orbit, segments }: Cycle, atEnd: Float64Array): BackwardTurn {
  const course = new Piecewise(linear.size, linear.collocation.basis);
  const gradient = atEnd.slice();
  let matrix = identity(linear.size);
  let to = segments[0].from;
  /** Takes in Φ for a stretch that begins where the rate is `from`, and returns Z there. */
  const passBack = (forward: Float64Array, from: Float64Array): Float64Array => {
    const backward = transpose(consistentMatrix({ matrix: forward, from, to }));
    [matrix, to] = [product(backward, matrix), from];
    return image(backward, gradient);
  };
  for (const { start, end, crossing } of arcsOf(orbit).reverse()) {
    if (crossing) gradient.set(passBack(linear.saltation(crossing), linear.rateAt(end, 'before')));
    linear.march('adjoint', end, start, gradient, (_, reached, samples) => {
      const forward = transpose(linear.matrix.slice());
      samples[samples.length - 1].set(passBack(forward, linear.rateAt(reached, 'after')));
      course.append(orbit.period - reached, samples);
    });
  }
  return { course, matrix };
}

/** Z at every time, on a mesh of its own that resolves the narrow peaks of a burster. */
export class Gradient {
  /** Where its pieces meet, in increasing order. */
  readonly times: readonly number[];
  private readonly course: Piecewise;
  private readonly period: number;

  constructor(cycle: Cycle, atOrigin: Float64Array) {
    this.period = cycle.period;
    this.course = turnBack(cycle, atOrigin).course;
    this.times = this.course.times.map((time) => this.period - time).reverse();
  }

  /** For the unknowns x/scales, and just after any jump at t. */
  at(t: number, into?: Float64Array): Float64Array {
    return this.course.at(this.period - t, 'before', into);
  }
}

/**
 * Z at the end of a period by Malkin's backward iteration, which starts from F/|F|². The change over
 * a period is only 1 − |μ₂| of the error that is left, and is judged accordingly.
 */
export function iterateAdjoint(
  cycle: Cycle,
  periods?: number,
): { atOrigin: Float64Array; periods: number } {
  const { scales, segments, contraction, dynamics } = cycle;
  const rate = segments[0].from;
  const normalised = (z: Float64Array): Float64Array => {
    const norm = dot(z, rate);
    return z.map((value) => value / norm);
  };
  let gradient = normalised(entrywiseProduct(entrywiseProduct(rate, scales), scales));
  // Every period takes the steps of the first, so their product is formed once.
  const { matrix } = turnBack(cycle, gradient);
  const goal = Math.max(dynamics.tolerance * (1 - contraction), 1e-14);
  for (let count = 0; count < MOST_PERIODS; count++) {
    if (count === periods) return { atOrigin: gradient, periods };
    const next = normalised(image(matrix, gradient));
    const change = maximumNorm(plus(next, -1, gradient)) / maximumNorm(next);
    gradient = next;
    if (periods === undefined && change <= goal) return { atOrigin: gradient, periods: count + 1 };
  }
  throw new NagumoError(
    'computation',
    `The adjoint has not settled after ${MOST_PERIODS} periods.`,
    {
      remedy: 'Use the sweep, whose cost does not depend on how strongly the cycle attracts.',
    },
  );
}

/**
 * The paper fills in between nodes forwards, where errors grow. This is the most by which that
 * misses the next node's Z, in the fields' own units.
 */
export function forwardMiss(cycle: Cycle, gradients: readonly Float64Array[]): number {
  const { linear, scales, period } = cycle;
  const times = [...cycle.nodeTimes(gradients.length), period];
  const misses = gradients.map((start, i) => {
    const gradient = start.slice();
    linear.march('adjoint', times[i], times[i + 1], gradient);
    const miss = plus(gradient, -1, gradients[(i + 1) % gradients.length]);
    return Math.hypot(...entrywiseQuotient(miss, scales));
  });
  return maximumNorm(misses);
}
