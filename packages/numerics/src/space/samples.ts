import type { Problem } from '@nagumo/core';
import { constant, evaluate } from '@nagumo/equations';
import { Random } from '../random.js';
import { denseStrides } from './grid.js';
import { withDraws } from './initial-state.js';

/** Parameters, time, a position, and the fields there. */
export type Sample = Record<string, number>;

const CANDIDATES = 96;
/** Steps of an additive recurrence that spreads points evenly over a cube (Roberts' R₃ sequence). */
const STRIDES = [0.8191725134, 0.6710436067, 0.5497004779];

function sampleAt(problem: Problem, fractions: readonly number[], random: Random): Sample {
  const { axes, fields, parameters, time } = problem;
  const nodes = axes.map(({ size }, axis) => Math.floor(fractions[axis] * size));
  const sample: Sample = { ...parameters, t: time.start };
  axes.forEach(({ name, range: [lower, upper], size }, axis) => {
    sample[name] = lower + ((upper - lower) * (nodes[axis] + 0.5)) / size;
  });
  const strides = denseStrides(axes.map(({ size }) => size));
  const cell = nodes.reduce((sum, node, axis) => sum + node * strides[axis], 0);
  for (const { name, initial } of fields) {
    sample[name] =
      initial.kind === 'values'
        ? initial.values[cell]
        : evaluate(
            withDraws(initial, (distribution) => constant(random[distribution]())),
            sample,
          );
  }
  return sample;
}

/** The initial state at a corner, at the centre, and at many points spread over the box. */
export function spreadSamples(problem: Problem): Sample[] {
  const random = new Random(problem.seed);
  if (problem.axes.length === 0) return [sampleAt(problem, [], random)];
  const spread = Array.from({ length: CANDIDATES }, (_, n) =>
    STRIDES.map((s) => (0.5 + n * s) % 1),
  );
  const samples = [[0, 0, 0], ...spread].map((point) => sampleAt(problem, point, random));
  const finite = samples.filter((sample) =>
    problem.fields.every(({ name }) => Number.isFinite(sample[name])),
  );
  return finite.length > 0 ? finite : samples; // a frame holds NaN outside a mask
}

/** The first few, and those where some field is least, greatest or nearest zero. */
export function representatives({ fields }: Problem, candidates: readonly Sample[]): Sample[] {
  const least = (measure: (sample: Sample) => number): Sample =>
    candidates.reduce((best, sample) => (measure(sample) < measure(best) ? sample : best));
  const extremes = fields.flatMap(({ name }) => [
    least((sample) => sample[name]),
    least((sample) => -sample[name]),
    least((sample) => Math.abs(sample[name])),
  ]);
  return [...new Set([...candidates.slice(0, 4), ...extremes])].slice(0, 24);
}
