import type { RightHandSide, Stepper, System } from '@nagumo/core';
import { add, multiply, symbol } from '@nagumo/equations';
import type { NoiseIncrements } from './increments.js';

const VECTORS = ['y', 'next', 'predicted', 'noise'];
const [CURRENT, NEXT, PREDICTED, NOISE] = VECTORS.keys();

/** ỹ = y + h f(y) + noise(y). With `corrects`, y⁺ = ½ (y + ỹ + h f(ỹ) + noise(ỹ)). */
export function stochasticStepper(
  system: System,
  rhs: RightHandSide,
  noise: NoiseIncrements,
  corrects: boolean,
): Stepper {
  const vectors = [0, 1, 2].map(() => system.createState());
  const eulerStep = add(symbol('state'), multiply(symbol('h'), symbol('rate')), symbol('noise'));
  const predict = rhs.fuse({
    vectors: VECTORS,
    scalars: ['h'],
    assign: { [corrects ? 'predicted' : 'next']: eulerStep },
  });
  const correct = corrects
    ? rhs.fuse({
        vectors: VECTORS,
        scalars: ['h'],
        assign: { next: multiply(1 / 2, add(symbol('y'), eulerStep)) },
      })
    : undefined;
  const scalars = new Float64Array(1);
  return {
    start: (_, state) => vectors[CURRENT].set(state),
    attempt(t, h) {
      scalars[0] = h;
      noise.draw(t, h);
      vectors[NOISE] = noise.at(t, vectors[CURRENT]);
      predict.run(t, vectors[CURRENT], vectors, scalars);
      if (correct) {
        vectors[NOISE] = noise.at(t + h, vectors[PREDICTED]);
        correct.run(t + h, vectors[PREDICTED], vectors, scalars);
      }
      return 0;
    },
    accept() {
      const previous = vectors[CURRENT];
      vectors[CURRENT] = vectors[NEXT];
      vectors[NEXT] = previous;
    },
    read: (state) => state.set(vectors[CURRENT]),
    // The random numbers of a step follow from the seed and its time.
    remember() {},
  };
}
