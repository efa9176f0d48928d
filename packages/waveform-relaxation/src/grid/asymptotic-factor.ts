import { euclideanNorm, maximumNorm, Random } from '@nagumo/numerics/internal';

const ITERATIONS = 400;
/** The growth is averaged over these last ones: an even number, since eigenvalues come as ±λ. */
const AVERAGED = 100;
const RELATIVE_STEP = 1e-6;

/**
 * ρ((I/γ + M)⁻¹N): the spectral radius of the derivative of a sweep over one step, by the power
 * method on differences. `sweep` replaces the old values in `trial` by new ones.
 */
export function asymptoticFactor(
  state: Float64Array,
  trial: Float64Array,
  sweep: () => void,
): number {
  trial.set(state);
  sweep();
  const image = trial.slice();
  const step = RELATIVE_STEP * (1 + maximumNorm(state));
  const random = new Random(0, 0);
  const direction = state.map(() => random.normal());
  let logGrowth = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const size = euclideanNorm(direction);
    if (!(size > 0)) return size;
    if (iteration >= ITERATIONS - AVERAGED) logGrowth += Math.log(size);
    for (let i = 0; i < state.length; i++) trial[i] = state[i] + (step * direction[i]) / size;
    sweep();
    for (let i = 0; i < state.length; i++) direction[i] = (trial[i] - image[i]) / step;
  }
  return Math.exp(logGrowth / AVERAGED);
}
