import { space, type CreateContext, type Grid } from '@nagumo/core';
import { nodalFormulas, Random } from '@nagumo/numerics/internal';
import { incrementName, sourcesOf, VARIANCE, type NoiseFormula } from '@nagumo/numerics/internal';

/** Streams below this are those of the initial state. */
const FIRST_STREAM = 2 ** 24;
/** Steps that breakpoints shorten still get streams of their own. */
const STREAMS_PER_STEP = 1024;

export interface NoiseIncrements {
  /** Draws the ΔW of the step from t. They depend on the seed and the step's place only. */
  draw(t: number, h: number): void;
  /** What the noise adds to this state; valid until the next call. */
  at(t: number, state: Float64Array): Float64Array;
}

function cellVolumes({ axes }: Grid): Float64Array {
  return axes.reduce(
    (volumes, { weights }) =>
      Float64Array.from({ length: volumes.length * weights.length }, (_, node) => {
        return volumes[node % volumes.length] * weights[Math.floor(node / volumes.length)];
      }),
    Float64Array.of(1),
  );
}

/** Noise that is white in space and time: at each node ΔW has the variance h/volume. */
export function noiseIncrements(context: CreateContext, formula: NoiseFormula): NoiseIncrements {
  const { problem } = context;
  const { seed, time, solver, fields } = problem;
  const sources = sourcesOf(problem);
  const noise = nodalFormulas(context, {
    equations: fields.map((_, field) => formula(problem, field)),
    inputs: [VARIANCE, ...sources.map(incrementName)],
  });
  const { cells, inputs } = noise;
  const increments = inputs.subarray(cells);
  const spreads = cellVolumes(context.get(space).grid).map((volume) =>
    volume > 0 ? volume ** -0.5 : 0,
  );
  const unit = (solver.dt ?? 1e-6 * (time.end - time.start)) / STREAMS_PER_STEP;
  const random = new Random(seed);

  return {
    draw(t, h) {
      random.restart(seed, FIRST_STREAM + Math.round((t - time.start) / unit));
      random.fillNormal(increments);
      const root = Math.sqrt(h);
      for (let node = 0; node < cells; node++) {
        const spread = root * spreads[node];
        inputs[node] = spread * spread;
        for (let i = node; i < increments.length; i += cells) increments[i] *= spread;
      }
    },
    at(t, state) {
      noise.evaluate(t, state);
      return noise.rates;
    },
  };
}
