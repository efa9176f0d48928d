import type { Expression } from '@nagumo/core';
import { add, apply, divide, multiply, subtract, symbol } from '@nagumo/equations';
import type { Pass } from '@nagumo/numerics/internal';
import { Batch, LANES, range } from './batch.js';
import type { Dynamics } from './dynamics.js';
import { dot, probe, root, square, TINY, variancesOf } from './formulas/gaussian.js';
import type { Cubature, Gaussian, Vector } from './formulas/gaussian.js';
import { CENTRE, packed, recordSize, STEP, WEIGHT, type Mixture } from './mixture.js';
import {
  evenStep,
  GROWTH_RULE,
  lostParticle,
  MOST_ATTEMPTS,
  SHORTEST_STEP,
  STAGES,
} from './ralston.js';

const STAGE_SCALARS = ['#node', '#next node', '#weight', '#error weight'];

/** Rows of the batch that controls the steps. */
const ELAPSED = 0;
const LENGTH = 1;
const ERROR = 2;
const GROWTH = 3;

const lowerTriangle = (count: number): [number, number][] =>
  range(count).flatMap((i) => range(i + 1).map((j): [number, number] => [i, j]));

/**
 * dx/dt = E v and dS/dt = Σᵢ (Dᵢ·Mᵢᵀ + Mᵢ·Dᵢᵀ) + E g·gᵀ, where Dᵢ is the central difference of v
 * along Mᵢ. This is dMᵢ/dt = Dᵢ + (K·M⁻ᵀ)ᵢ of Wang and Forger (2023), but needs no inverse. Where
 * S is singular, errors make it differ from M·Mᵀ. The Jacobian carries that residual, so linear
 * equations stay exact.
 */
function ratesOf(
  dynamics: Dynamics,
  particle: Gaussian,
  elapsed: Expression,
  cubature: Cubature,
): Vector {
  const { centre, covariance } = particle;
  const columns = dynamics.factorOf(covariance);
  const variances = variancesOf(particle);
  const drift = probe((x) => dynamics.drift(x, variances, elapsed), centre, columns, cubature);
  const diffusion = probe((x) => dynamics.diffusion(x, elapsed), centre, columns, cubature).mean;
  const rows = centre.map((_, i) => columns.map((column) => column[i]));
  const residual = covariance.map((row, i) =>
    row.map((entry, j) => subtract(entry, dot(rows[Math.min(i, j)], rows[Math.max(i, j)]))),
  );
  const jacobian = dynamics.polynomialJacobian(centre, elapsed);
  const stretch = (i: number, j: number): Expression =>
    add(
      ...columns.map((column, k) => multiply(drift.slopes[k][i], column[j])),
      dot(jacobian[i], residual[j]),
    );
  const spreading = lowerTriangle(centre.length).map(([i, j]) =>
    add(stretch(i, j), stretch(j, i), diffusion[packed(i, j)]),
  );
  return [...drift.mean, ...spreading];
}

/** Moves every particle through a macro step, each by adaptive steps of its own. */
export class Advance {
  private readonly start: Batch;
  private readonly trial: Batch;
  private readonly change: Batch;
  private readonly error: Batch;
  private readonly control: Batch;
  private readonly stage: Pass;
  private readonly finish: Pass;
  /** By lane: its particle or −1, and how many steps that has tried. */
  private readonly occupants: Int32Array;
  private readonly attempts: Int32Array;

  constructor(
    private readonly dynamics: Dynamics,
    cubature: Cubature,
    tolerance: number,
    private readonly lanes = LANES,
  ) {
    this.occupants = new Int32Array(lanes);
    this.attempts = new Int32Array(lanes);
    const rows = recordSize(dynamics.dimension);
    [this.start, this.trial, this.change, this.error] = range(4).map(
      () => new Batch(dynamics.scope, rows, lanes),
    );
    this.control = new Batch(dynamics.scope, 4, lanes);
    this.stage = this.compileStage(cubature);
    this.finish = this.compileFinish(tolerance);
  }

  /** The particles that the last run gave up. Their records are untouched. */
  get stragglers(): number[] {
    return [...this.occupants].filter((particle) => particle >= 0);
  }

  /** Moves the `chosen` particles, or all, until no more than `spared` are left on their way. */
  run(mixture: Mixture, time: number, span: number, chosen?: readonly number[], spared = 0): void {
    const { occupants, start, trial, lanes } = this;
    const count = chosen?.length ?? mixture.count;
    const control = this.control.values;
    occupants.fill(-1);
    let waiting = 0;
    for (let done = 0; waiting < count || done < count - spared;) {
      for (let lane = 0; lane < lanes; lane++) {
        if (occupants[lane] < 0) {
          if (waiting === count) continue;
          occupants[lane] = chosen ? chosen[waiting++] : waiting++;
          start.load(lane, mixture, occupants[lane]);
          this.attempts[lane] = control[ELAPSED * lanes + lane] = 0;
        }
        const left = span - control[ELAPSED * lanes + lane];
        control[LENGTH * lanes + lane] = evenStep(left, start.values[STEP * lanes + lane]);
      }
      this.stage(time, start.values, undefined, STAGES[0]);
      this.stage(time, trial.values, undefined, STAGES[1]);
      this.stage(time, trial.values, undefined, STAGES[2]);
      this.finish(time, start.values);
      for (let lane = 0; lane < lanes; lane++) {
        if (occupants[lane] < 0 || !this.settle(lane, time, span)) continue;
        trial.store(lane, mixture, occupants[lane]);
        occupants[lane] = -1;
        done++;
      }
    }
  }

  /** Accepts or rejects a lane's step, and says whether its particle has arrived. */
  private settle(lane: number, time: number, span: number): boolean {
    const { lanes } = this;
    const control = this.control.values;
    const start = this.start.values;
    const trial = this.trial.values;
    const length = control[LENGTH * lanes + lane];
    const error = control[ERROR * lanes + lane];
    const isShortest = length < SHORTEST_STEP * span;
    if (++this.attempts[lane] > MOST_ATTEMPTS || (isShortest && !(error < Infinity))) {
      const centre = (field: number): number => start[(CENTRE + field) * lanes + lane];
      throw lostParticle(this.dynamics.model.names, centre, time + control[ELAPSED * lanes + lane]);
    }
    const next = length * (error < Infinity ? control[GROWTH * lanes + lane] : GROWTH_RULE.least);
    start[STEP * lanes + lane] = trial[STEP * lanes + lane] = isShortest ? 2 * length : next;
    if (!(error <= 1 || isShortest)) return false;

    const left = span - control[ELAPSED * lanes + lane];
    if (length >= left) return true;
    control[ELAPSED * lanes + lane] += length;
    for (let k = CENTRE * lanes + lane; k < start.length; k += lanes) start[k] = trial[k];
    return false;
  }

  private compileStage(cubature: Cubature): Pass {
    const { dynamics, start, trial, change, error, control } = this;
    const [node, nextNode, weight, errorWeight] = STAGE_SCALARS.map(symbol);
    const length = control.read(LENGTH);
    const elapsed = add(control.read(ELAPSED), multiply(node, length));
    const rates = ratesOf(dynamics, trial.gaussian(dynamics.dimension, 'state'), elapsed, cubature);
    const writings = rates.flatMap((rate, index) => {
      const row = CENTRE + index;
      const increment = multiply(length, rate);
      const soFar = (sum: Batch): Expression => apply('if', node, sum.read(row), 0);
      return [
        trial.write(row, add(start.read(row), multiply(nextNode, increment))),
        change.write(row, add(soFar(change), multiply(weight, increment))),
        error.write(row, add(soFar(error), multiply(errorWeight, increment))),
      ];
    });
    return trial.compile(writings, STAGE_SCALARS, this.lanes);
  }

  /** Completes a step, keeps its variances from being negative, and weighs its error. */
  private compileFinish(tolerance: number): Pass {
    const { dynamics, trial, control } = this;
    const { dimension } = dynamics;
    const [old, change, error] = [this.start, this.change, this.error].map((batch) =>
      batch.gaussian(dimension),
    );
    const centre = old.centre.map((x, i) => add(x, change.centre[i]));
    const covariance = old.covariance.map((row, i) =>
      row.map((entry, j) => add(entry, change.covariance[i][j])),
    );
    const entries = lowerTriangle(dimension);

    const spreads = centre.map((_, i) => root(covariance[i][i]));
    const sizes = spreads.map((spread, i) =>
      add(dynamics.scale(i), spread, apply('abs', change.centre[i])),
    );
    // An error δM of the factor changes Sᵢⱼ by about δMᵢ·σⱼ + σᵢ·δMⱼ.
    const widths = spreads.map((spread, i) => add(spread, multiply(tolerance, sizes[i])));
    const allowance = (i: number, j: number): Expression =>
      add(multiply(sizes[i], widths[j]), multiply(widths[i], sizes[j]), TINY);
    const errors = [
      ...sizes.map((size, i) => divide(error.centre[i], size)),
      ...entries.map(([i, j]) => divide(error.covariance[i][j], allowance(i, j))),
    ];
    const norm = divide(root(add(...errors.map(square))), tolerance);
    const { safety, least, most } = GROWTH_RULE;
    const ideal = multiply(safety, apply('exp', multiply(-1 / 3, apply('log', add(norm, TINY)))));
    const state = [
      ...centre,
      ...entries.map(([i, j]) => (i === j ? apply('max', covariance[i][i], 0) : covariance[i][j])),
    ];
    const writings = [
      trial.write(WEIGHT, this.start.read(WEIGHT)),
      ...state.map((formula, index) => trial.write(CENTRE + index, formula)),
      control.write(ERROR, norm),
      control.write(GROWTH, apply('max', least, apply('min', most, ideal))),
    ];
    return trial.compile(writings, [], this.lanes);
  }
}
