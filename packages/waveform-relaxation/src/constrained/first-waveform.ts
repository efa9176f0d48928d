// The waveforms from which sweeps begin: section 5 of Jiang (2004). Each fills a window.
import type { CreateContext } from '@nagumo/core';
import type { NonlinearSystem } from '@nagumo/numerics';
import { dot } from '@nagumo/numerics/internal';
import { DEFAULT_STOPPING, rootFinder } from '../algebraic/iteration.js';
import { newtonUpdate } from '../algebraic/newton.js';
import { positiveInverse, Slopes, times, type Age, type Bounds } from './lipschitz.js';
import { age, GAMMA, TIME, WIDTH } from './record.js';
import type { Trajectory } from './trajectory.js';

export type FirstWaveform = (trajectory: Trajectory, steps: number, context: CreateContext) => void;

/** Each field is its current value plus a shift, one for the differential and one for the algebraic. */
function shifted(
  trajectory: Trajectory,
  steps: number,
  shiftsAt: (step: number) => readonly number[],
): void {
  const { layout, relations } = trajectory;
  const current = trajectory.at(0);
  for (let step = 1; step <= steps; step++) {
    const record = trajectory.prepare(step);
    const shifts = shiftsAt(step);
    relations.kinds.forEach((kind, field) => {
      const value = current[layout.value + field] + shifts[kind === 'rate' ? 0 : 1];
      record[layout.value + field] = value;
      record[layout.rate + field] = (value - record[layout.base + field]) / record[GAMMA];
    });
  }
}

const constant: FirstWaveform = (trajectory, steps) => shifted(trajectory, steps, () => [0, 0]);

/** Unit vectors along the current x and the current y, or along (1, …, 1) where one is 0. */
function directionsOf(trajectory: Trajectory): Float64Array[] {
  const { layout, relations } = trajectory;
  const values = trajectory.at(0).slice(layout.value, layout.rate);
  return [true, false].flatMap((isRate) => {
    const members = values.map((_, field) =>
      Number((relations.kinds[field] === 'rate') === isRate),
    );
    const part = values.map((value, field) => value * members[field]);
    const direction = part.some(Boolean) ? part : members;
    const length = Math.sqrt(dot(direction, direction));
    return length > 0 ? [direction.map((component) => component / length)] : [];
  });
}

/** Equations 51 to 54: x′ and y keep to those directions, which leaves two unknowns. */
const projected: FirstWaveform = (trajectory, steps, context) => {
  const { whole, layout } = trajectory;
  const directions = directionsOf(trajectory);
  const [unknowns, residuals] = [0, 1].map(() => new Float64Array(whole.size));
  const system: NonlinearSystem = {
    size: directions.length,
    residual(amounts, result) {
      unknowns.fill(0);
      directions.forEach((direction, d) =>
        direction.forEach((component, field) => (unknowns[field] += amounts[d] * component)),
      );
      whole.residual(unknowns, residuals);
      directions.forEach((direction, d) => (result[d] = dot(direction, residuals)));
    },
  };
  const solve = rootFinder(system, { newton: newtonUpdate(system, 'damped') }, DEFAULT_STOPPING);
  const now = whole.moveTo(trajectory.at(0));
  const amounts = Float64Array.from(directions, (direction) => dot(direction, now));
  for (let step = 1; step <= steps; step++) {
    const record = trajectory.prepare(step);
    whole.moveTo(record);
    if (solve(amounts).failure) {
      context.warn('The projected system could not be solved, so a window began as a constant.');
      return constant(trajectory, steps, context);
    }
    age(record, layout);
  }
};

/** ‖x′‖₂ and ‖y − y₀‖₂ of a record: its distance from the constant waveform. */
function distanceFromConstant(trajectory: Trajectory, step: number): number[] {
  const { kinds, unknowns } = trajectory.relations;
  const [current, record] = [trajectory.at(0), trajectory.at(step)];
  const squares = [0, 0];
  unknowns.forEach((offset, field) => {
    if (kinds[field] === 'rate') squares[0] += record[offset] ** 2;
    else squares[1] += (record[offset] - current[offset]) ** 2;
  });
  return squares.map(Math.sqrt);
}

/** The matrix that multiplies (∫e_z, ∫e_y) in equation 48, at a time after the window's start. */
function volterraBounds(slopes: Slopes, of: Age): (elapsed: number) => Bounds {
  const [values, integrands] = [slopes.ofValues(of), slopes.ofIntegrands(of)];
  return (elapsed) => [
    [values[0][0] + integrands[0][0] * elapsed, integrands[0][1]],
    [values[1][0] + integrands[1][0] * elapsed, integrands[1][1]],
  ];
}

/**
 * Equations 48 to 50, with local constants and Euler's rule: the bound e on the distance between
 * sweeps from the constant and the projected waveform is added to every component.
 */
const envelope: FirstWaveform = (trajectory, steps, context) => {
  const slopes = new Slopes(context.problem, trajectory.relations, trajectory.at(0));
  const inverse = positiveInverse(slopes.leading('new'));
  if (!inverse) {
    context.warn('The envelope has no positive solution, so a window began as a constant.');
    return constant(trajectory, steps, context);
  }
  projected(trajectory, steps, context);
  const leading = slopes.leading('old');
  const [ofNew, ofOld] = [volterraBounds(slopes, 'new'), volterraBounds(slopes, 'old')];
  let [sum, firstSum] = [0, 1].map(() => [0, 0]);
  const shifts: number[][] = [];
  for (let step = 1; step <= steps; step++) {
    const record = trajectory.at(step);
    const [h, elapsed] = [record[WIDTH], record[TIME] - trajectory.at(0)[TIME]];
    const first = distanceFromConstant(trajectory, step);
    const terms = [
      times(leading, first),
      times(ofNew(elapsed), sum),
      times(ofOld(elapsed), firstSum),
    ];
    const source = [0, 1].map((row) => terms[0][row] + terms[1][row] + terms[2][row]);
    const e = times(inverse, source);
    sum = sum.map((value, row) => value + h * e[row]);
    firstSum = firstSum.map((value, row) => value + h * first[row]);
    shifts[step] = [sum[0], e[1]];
  }
  shifted(trajectory, steps, (step) => shifts[step]);
};

export const firstWaveforms: Readonly<Record<string, FirstWaveform>> = {
  constant,
  projected,
  envelope,
};
