import { flows, NagumoError, rounded } from '@nagumo/core';
import type { Flows, Problem, Provider } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { population, type Population } from '@nagumo/numerics';
import { breakpointFinder } from '@nagumo/numerics/internal';
import { matrixOf } from '../dense/matrix.js';
import type { Gaussian } from '../formulas/gaussian.js';
import { closure, momentEquationsOf } from './moment-equations.js';
import { gaussianShares } from './shares.js';

const TOLERANCE = 1e-10;
/** Nearly all of it goes into compiling the equation of each covariance. */
const SECONDS_PER_COVARIANCE = 0.003;
const MOST_FIELDS = 48;

function gaussianPopulation(problem: Problem, start: Gaussian, createFlow: Flows): Population {
  const { fields, statistics } = momentEquationsOf(problem, start);
  const { time: span, solver, seed } = problem;
  const tolerance = solver.tolerance ?? TOLERANCE;
  const longest = Math.min(solver.dt ?? Infinity, solver['longest-step'] ?? Infinity);
  const ode: Problem = {
    parameters: {},
    fields,
    axes: [],
    probes: [],
    seed,
    time: span,
    solver: { tolerance },
  };
  const nextJump = breakpointFinder(ode);
  const flow = createFlow(ode);
  const state = flow.createState();
  fields.forEach(
    ({ initial }, k) => (state[k] = initial.kind === 'constant' ? initial.value : NaN),
  );
  const firstStep = 1e-3 * Math.min(span.every, longest);
  let [time, steps] = [span.start, 0];
  flow.start(time, state, firstStep);

  const count = start.mean.length;
  function gaussian(): Gaussian {
    const entry = (i: number, j: number): number =>
      i < j ? entry(j, i) : state[count + (i * (i + 1)) / 2 + j];
    return { mean: state.slice(0, count), covariance: matrixOf(count, count, entry) };
  }

  return {
    get time() {
      return time;
    },
    get steps() {
      return steps;
    },
    settings: { tolerance },
    finer: { tolerance: tolerance / 10 },
    step(stop) {
      // A step ends a rounding error before a jump of the forcing, and the next starts on it.
      const jump = nextJump(time, span.end);
      const beforeJump = jump < Infinity ? jump - 2 * Number.EPSILON * Math.abs(jump) : jump;
      const target = Math.min(stop, time + longest, beforeJump);
      const isSliver = target - time <= 16 * Number.EPSILON * Math.max(Math.abs(time), span.every);
      const reached = isSliver ? target : flow.advance(time, target);
      if (Number.isNaN(reached)) {
        throw new NagumoError('computation', `The moments blow up at t = ${rounded(time, 4)}.`);
      }
      flow.read(state);
      time = reached === beforeJump ? Math.min(jump, stop) : reached;
      if (reached === beforeJump) flow.start(jump, state, firstStep);
      steps++;
    },
    moments() {
      const { mean, covariance } = gaussian();
      const scope = {
        ...Object.fromEntries(fields.map(({ name }, k) => [name, state[k]])),
        t: time,
      };
      const values = Float64Array.from(statistics, (formula) => evaluate(formula, scope));
      return { mean, covariance: covariance.values, statistics: values };
    },
    shares: (bins) => gaussianShares(gaussian(), bins),
    figures: () => ({}),
  };
}

export const momentEquations: Provider<Population> = {
  provides: population,
  name: 'moments',
  summary: 'the exact mean and covariance of a linear population that starts normal',
  needs: [flows],
  handles: ['noise'],
  check({ problem }) {
    if (problem.fields.length > MOST_FIELDS)
      return { declined: `takes at most ${MOST_FIELDS} fields` };
    const start = closure(problem);
    if (typeof start === 'string') return { declined: start };
    return {
      cost: SECONDS_PER_COVARIANCE * problem.fields.length ** 2,
      reason: 'the equations are linear and the start is normal, so two moments are exact',
    };
  },
  create(context) {
    const start = closure(context.problem);
    if (typeof start === 'string') throw new Error(start);
    return gaussianPopulation(context.problem, start, context.get(flows));
  },
};
