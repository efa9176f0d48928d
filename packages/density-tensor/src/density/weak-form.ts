// The equation is tested against polynomials, and its residual is measured in a norm in which the
// low moments weigh most. Plain sums over nodes hardly see the tails, where the moments are decided.
import type { Part } from '../cp/part.js';
import { cholesky, solveLower } from '../dense/cholesky.js';
import { addScaled, at, diagonal, fromRows, identity, matrixOf, product } from '../dense/matrix.js';
import { rowProducts, rowsOf, transpose, type Matrix } from '../dense/matrix.js';
import type { Axis } from '../grid/axis.js';
import { galerkinMultiplier } from '../grid/multiplication.js';
import { massPart, startPart, type Objective, type Posed } from './objective.js';
import { kroneckerTerms, mapMatrices, modeOf } from './operator.js';
import type { Side } from './side.js';
import { keepsMass, offWalls, wallPart, wallsOn } from './walls.js';

// These weights were found by trial on Sun and Kumar's examples.
/** The Hermite moments up to this degree are tested, each with θ times the weight of the one below. */
const MOMENT_DEGREE = 4;
const THETA = 0.6;
/** The weight of the density's shape beside its moments, and ℓ in widths of a side. */
const SHAPE_WEIGHT = 0.3;
const SMOOTHING_LENGTH = 0.5;
const START_WEIGHT = 10;
const WALL_WEIGHT = 10;
/** The equation conserves mass by itself, but alone it leaves a stationary density's mass open. */
const MASS_WEIGHT = { transient: 1, stationary: 100 };

/** ∂ by parts, −w⁻¹Dᵀw, without the walls' terms: nothing flows through them. */
function derivativeByParts({ derivative, weights }: Axis): Matrix {
  return matrixOf(
    weights.length,
    weights.length,
    (i, j) => (-at(derivative, j, i) * weights[j]) / weights[i],
  );
}

/** Rows that integrate against θᵏ·Heₖ(z)/√k!, where z is the field in its widths from its centre. */
function momentRows({ axis, centre, width }: Side): Float64Array[] {
  const z = axis.nodes.map((x) => (x - centre) / width);
  const hermite = [z.map(() => 1), z];
  for (let k = 1; k < MOMENT_DEGREE; k++) {
    hermite.push(
      z.map((_, j) => (z[j] * hermite[k][j] - Math.sqrt(k) * hermite[k - 1][j]) / Math.sqrt(k + 1)),
    );
  }
  return hermite.map((values, k) => values.map((value, j) => THETA ** k * value * axis.weights[j]));
}

/** Rows whose squares sum to the H⁻¹ norm ⟨r, (1 − ℓ²∂²)⁻¹r⟩, which tames the stiff short waves. */
function shapeRows({ axis, width }: Side): Float64Array[] {
  const mass = diagonal(axis.weights);
  const stiffness = product(transpose(axis.derivative), product(mass, axis.derivative));
  const smoother = diagonal(axis.weights);
  addScaled(smoother.values, (SMOOTHING_LENGTH * width) ** 2, stiffness.values);
  const lower = cholesky(smoother);
  // A normal density of this width has the squared L² norm 1/(2√π·width).
  const scale = SHAPE_WEIGHT * Math.sqrt(2 * Math.sqrt(Math.PI) * width);
  const columns = diagonal(axis.weights.map((weight) => scale * weight));
  for (const column of rowsOf(columns)) solveLower(lower, column);
  return rowsOf(transpose(columns));
}

export function weakObjective({ sides, terms, finelySampled, walls, window }: Posed): Objective {
  const modes = sides.map(({ name, axis }) => {
    const outer = derivativeByParts(axis);
    const mode = modeOf(name, outer, product(outer, axis.derivative));
    return finelySampled.has(name) ? { ...mode, multiplier: galerkinMultiplier(axis) } : mode;
  });
  const bases = sides.map(({ axis }) => identity(axis.nodes.length));
  const norms = sides.map((side) => fromRows([...momentRows(side), ...shapeRows(side)]));
  const tests = sides.map((side, mode) => product(norms[mode], offWalls(side)));
  const integrals = sides.map(({ axis }) => fromRows([axis.weights]));
  const tested = (matrix: Matrix, mode: number): Matrix => product(tests[mode], matrix);
  const residual = (weight: number): Part => ({
    weight,
    terms: mapMatrices(kroneckerTerms(terms, modes), tested),
  });

  /** The mass stays 1, unless walls prescribe what enters and leaves. */
  function balance(massWeight: number, wallWeight: number): Part[] {
    if (keepsMass(sides)) return [massPart(massWeight, integrals, window?.axis)];
    const measures = modes.map(({ name }, mode) => ({ name, rows: norms[mode] }));
    return wallsOn(sides, walls).map(({ wall, side }) => {
      // A value times a width is a mass, as is a derivative times its square.
      const toMass = wall.kind === 'value' ? side.width : side.width ** 2;
      return wallPart(wall, side, measures, wallWeight * toMass ** 2);
    });
  }

  // A residual r moves the density by about r/rate.
  const rate = Math.max(...sides.map((side) => side.rate));
  if (!window) {
    const parts = [residual(1 / (rate || 1) ** 2), ...balance(MASS_WEIGHT.stationary, WALL_WEIGHT)];
    return { parts, bases };
  }

  const { axis: time, start } = window;
  const memory = Math.min(time.range[1] - time.range[0], 1 / rate);
  const target = start.map((factors, mode) => rowProducts(factors, tests[mode]));
  const atStart = startPart(START_WEIGHT, tests, time, target);
  const overTime = diagonal(time.weights.map(Math.sqrt));
  modes.push(modeOf('t', time.derivative));
  norms.push(overTime);
  tests.push(overTime);
  return {
    parts: [residual(memory), atStart, ...balance(MASS_WEIGHT.transient, WALL_WEIGHT / memory)],
    bases,
  };
}
