import type { Expression, RightHandSide, Stage, Stepper, System } from '@nagumo/core';
import { add, multiply, symbol } from '@nagumo/equations';
import { scaledError } from '@nagumo/numerics';
import { tableaux } from '@nagumo/numerics/internal';

const { a, b, c, embedded = b } = tableaux.dormandPrince;
const LAST = b.length - 1;

/** Shampine's (1986) correction, which raises the cubic Hermite interpolant to fourth order. */
const DENSE_WEIGHTS = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

const NAMES = [...b.map((_, i) => `k${i}`), 'y', 'next', 'inner0', 'inner1'];
const [CURRENT, NEXT, INNER] = ['y', 'next', 'inner0'].map((name) => NAMES.indexOf(name));
/** Where the argument of each stage lies. The error takes the place of an inner stage. */
const argumentOf = (stage: number): number => (stage === LAST ? NEXT : INNER + (stage % 2));
const ERROR = INNER;

/** h Σ weights[j]·kⱼ, where the slope of `stage` is the one being evaluated. */
function increment(weights: readonly number[], stage: number): Expression {
  const terms = weights.map((w, j) => multiply(w, symbol(j === stage ? 'rate' : `k${j}`)));
  return multiply(symbol('h'), add(...terms));
}

/** Stage i stores kᵢ and forms the next argument; the last forms the error instead. */
function compileStage(rhs: RightHandSide, stage: number): Stage {
  const [target, formula] =
    stage === LAST
      ? [
          ERROR,
          increment(
            b.map((weight, j) => weight - embedded[j]),
            stage,
          ),
        ]
      : [argumentOf(stage + 1), add(symbol('y'), increment(a[stage + 1], stage))];
  const assign = { [`k${stage}`]: symbol('rate'), [NAMES[target]]: formula };
  return rhs.fuse({ vectors: NAMES, scalars: ['h'], assign });
}

/** The 5(4) pair with dense output. Without a tolerance it skips the error's norm. */
export function dormandPrince(system: System, rhs: RightHandSide, tolerance?: number): Stepper {
  const vectors = NAMES.map(() => system.createState());
  const stages = c.slice(1).map((_, i) => compileStage(rhs, i + 1));
  const scalars = new Float64Array(1);
  const weights = new Float64Array(b.length);
  let [stepStart, stepLength] = [0, 0];
  // An accepted step keeps its slopes in place for `interpolate`, until the next attempt.
  let slopeIsLast = false;

  function swap(i: number, j: number): void {
    const held = vectors[i];
    vectors[i] = vectors[j];
    vectors[j] = held;
  }

  return {
    start(t, state) {
      vectors[CURRENT].set(state);
      rhs.evaluate(t, vectors[CURRENT], vectors[0]);
      slopeIsLast = false;
    },
    attempt(t, h) {
      if (slopeIsLast) swap(0, LAST);
      slopeIsLast = false;
      stepStart = t;
      stepLength = scalars[0] = h;

      const y = vectors[CURRENT];
      const slope = vectors[0];
      const first = vectors[argumentOf(1)];
      const advance = h * a[1][0];
      for (let i = 0; i < y.length; i++) first[i] = y[i] + advance * slope[i];
      for (let stage = 1; stage <= LAST; stage++) {
        stages[stage - 1].run(t + c[stage] * h, vectors[argumentOf(stage)], vectors, scalars);
      }
      return tolerance ? scaledError(vectors[ERROR], vectors[NEXT], tolerance) : 0;
    },
    accept() {
      swap(CURRENT, NEXT);
      slopeIsLast = true;
    },
    read: (state) => state.set(vectors[CURRENT]),
    remember: (memory) => memory.keep({ slope: vectors[slopeIsLast ? LAST : 0] }),
    interpolate(t, state) {
      const theta = (t - stepStart) / stepLength;
      const bump = theta * (1 - theta);
      const rise = theta * theta * (3 - 2 * theta);
      for (let j = 0; j <= LAST; j++) weights[j] = rise * b[j] + bump * bump * DENSE_WEIGHTS[j];
      weights[0] += bump * (1 - theta);
      weights[LAST] -= bump * theta;

      state.set(vectors[NEXT]); // since `accept`, the state at the start of the step
      for (let j = 0; j <= LAST; j++) {
        const slope = vectors[j];
        const weight = stepLength * weights[j];
        for (let i = 0; i < state.length; i++) state[i] += weight * slope[i];
      }
    },
  };
}
