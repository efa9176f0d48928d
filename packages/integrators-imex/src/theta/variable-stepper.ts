import { backend, rightHandSide, space, type CreateContext, type Stepper } from '@nagumo/core';
import { symbolsOf } from '@nagumo/equations';
import { neighbourhood, restatement } from '@nagumo/numerics';
import { multiplySparse, placementOf } from '@nagumo/numerics/internal';
import { linearGroups, type LinearGroup } from '../forms/linear-groups.js';
import { steadySplit } from '../forms/steady-terms.js';
import { Vectors } from '../vectors.js';
import { weightedSolver } from './weighted-solver.js';
import { byEdge, byNode } from './weighting.js';
import { WobbleFinder } from './wobble.js';

/** More flagged nodes than this, on average over at least so many steps, earn a warning. */
const MANY_FLAGGED = 0.2;
const STEPS_TO_JUDGE = 100;

/** The states that a step reads and writes. */
interface Levels {
  current: Float64Array;
  next: Float64Array;
  /** ũ, and f there. */
  readonly extrapolated: Float64Array;
  readonly rate: Float64Array;
  /** After the explicit half step of the linear terms. */
  readonly ahead: Float64Array;
}

interface Tally {
  flagged: number;
  sweeps: number;
}

/** The step of one group of fields, for its increment: (I − hΘL)δ = h(f(ũ) + L(u − ũ)). */
function groupStep(
  context: CreateContext,
  group: LinearGroup,
  wobble: WobbleFinder,
): (h: number, levels: Levels, tally: Tally) => boolean {
  const { problem } = context;
  const { fields, cells, matrix } = group;
  const weighted = { ...matrix, values: matrix.values.slice() };
  const weigh = (problem.solver['theta-on'] === 'edges' ? byEdge : byNode)(group);
  const solve = weightedSolver(context, group, weighted);
  const [theta, known, increment] = [0, 1, 2].map(() => new Float64Array(matrix.size));
  const thetaByField = fields.map((_, i) => theta.subarray(i * cells, (i + 1) * cells));
  const places = Int32Array.from(
    theta,
    (_, i) => fields[Math.floor(i / cells)] * cells + (i % cells),
  );

  return (h, { current, next, extrapolated, rate, ahead }, tally) => {
    for (let i = 0; i < fields.length; i++) {
      tally.flagged += wobble.mark(current, ahead, fields[i] * cells, thetaByField[i]);
    }
    weigh(theta, weighted.values);

    // The guess is 2(ũ − u), which for equal steps is u⁺ = 2u − u⁻.
    for (let i = 0; i < places.length; i++) {
      increment[i] = 2 * (extrapolated[places[i]] - current[places[i]]);
    }
    multiplySparse(matrix, increment, known);
    let scale = 0;
    for (let i = 0; i < places.length; i++) {
      known[i] = h * (rate[places[i]] - known[i] / 2);
      scale = Math.max(scale, Math.abs(current[places[i]]), Math.abs(known[i]));
    }

    const sweeps = solve(h, known, increment, scale);
    for (let i = 0; i < places.length; i++) next[places[i]] = current[places[i]] + increment[i];
    tally.sweeps += sweeps;
    return !Number.isNaN(sweeps);
  };
}

/**
 * A node on a fixed-value wall has a rate of 0, yet it is an end of triples that are graded.
 * The result writes the walls' values there: at a start, and later only if they move.
 */
function wallNodeWriter(
  context: CreateContext,
): (t: number, state: Float64Array, starting: boolean) => void {
  const { problem } = context;
  const system = context.get(space);
  const walls = problem.axes.flatMap((axis) => axis.walls ?? []).flat();
  const fixed = placementOf(problem) === 'vertices' ? walls.filter((w) => w.kind === 'value') : [];
  const moving = fixed.some(({ data }) => symbolsOf(data).has('t'));
  return (t, state, starting) => {
    if (fixed.length === 0 || !(starting || moving)) return;
    const { fields } = system.observe(t, state);
    problem.fields.forEach(({ name }, field) =>
      fields[name].forEach((value, node, { length }) => {
        if (Number.isFinite(value)) state[field * length + node] = value;
      }),
    );
  };
}

/**
 * (I − hΘL)u⁺ = (I + h(I − Θ)L)u + hN(t + h/2, ũ), where ũ is extrapolated to the middle of the
 * step, and Θ is 1 on the wobble set and ½ elsewhere.
 */
export function variableThetaStepper(context: CreateContext): Stepper {
  const { problem } = context;
  const system = context.get(space);
  const rhs = context.get(rightHandSide);
  const { linear } = steadySplit(problem);
  const diffusion = context.get(restatement)({
    ...problem,
    fields: problem.fields.map((field, i) => ({ ...field, equation: linear[i] })),
    alongside: problem.fields.map(({ equation }) => equation),
  });
  const wobble = new WobbleFinder(problem, system.grid, context.get(neighbourhood));
  const groups = linearGroups(context);
  const groupSteps = groups.map((group) => groupStep(context, group, wobble));
  const unknowns = groups.reduce((sum, { matrix }) => sum + matrix.size, 0);
  const writeWallNodes = wallNodeWriter(context);

  const vectors = new Vectors(context.get(backend), system.size);
  const [current, next, extrapolated, rate, ahead] = vectors.create(5);
  const levels: Levels = { current, next, extrapolated, rate, ahead };
  let [earlier] = vectors.create(1);
  let earlierStep = Infinity;
  let step = 0;
  const latest: Tally = { flagged: 0, sweeps: 0 };
  const total = { flagged: 0, sweeps: 0, steps: 0 };

  function report(): void {
    total.flagged += latest.flagged;
    total.sweeps += latest.sweeps;
    total.steps++;
    const fraction = total.flagged / (total.steps * Math.max(1, unknowns));
    context.report('flagged fraction', fraction);
    if (total.sweeps > 0)
      context.report('SOR sweeps', total.sweeps / (total.steps * groups.length));
    if (fraction > MANY_FLAGGED && total.steps >= STEPS_TO_JUDGE) {
      context.warn(
        'Variable θ keeps taking implicit Euler steps at over a fifth of the nodes. Unless the ' +
          'fields are flat there, the run is of first order, or dt is too long for the reaction.',
      );
    }
  }

  return {
    start(t, state) {
      levels.current.set(state);
      writeWallNodes(t, levels.current, true);
      earlierStep = Infinity;
    },
    attempt(t, h) {
      const u = levels.current;
      const reach = h / (2 * earlierStep);
      step = h;
      writeWallNodes(t, u, false);
      diffusion.evaluate(t, u, ahead);
      vectors
        .sum(1, u)
        .plus(h / 2, ahead)
        .into(ahead);
      vectors
        .sum(1 + reach, u)
        .plus(-reach, earlier)
        .into(extrapolated);
      rhs.evaluate(t + h / 2, extrapolated, rate);
      vectors.sum(1, u).plus(h, rate).into(levels.next);

      latest.flagged = latest.sweeps = 0;
      for (const advance of groupSteps) if (!advance(h, levels, latest)) return NaN;
      return 0;
    },
    accept() {
      [earlier, levels.current, levels.next] = [levels.current, levels.next, earlier];
      earlierStep = step;
      report();
    },
    read: (state) => state.set(levels.current),
    remember(memory) {
      ({ earlierStep } = memory.keep({ current: levels.current, earlier, earlierStep }));
      Object.assign(total, memory.keep(total));
    },
  };
}
