import { isConstant } from '@nagumo/equations';
import type { Reaction } from '../forms/capabilities.js';
import { DenseLU } from '../linear/dense-lu.js';
import type { Pass } from '../space/scope.js';
import { CONVERGED, FLOOR, RESIDUAL_WEIGHT } from './convergence.js';
import { jacobianOf, ratesAt, valuesIn } from './reaction-formulas.js';

const MOST_ITERATIONS = 80;
/** After this many halvings a correction stands, if the residual is at least finite. */
const MOST_HALVINGS = 6;

/** Damped Newton iteration with row exchanges, in which each node stops on its own. */
export class PivotedNewton {
  private readonly cells: number;
  private readonly width: number;
  /** Fills `values` with N, then the entries of ∂N/∂u that are not 0, each for all nodes. */
  private readonly evaluate: Pass;
  private readonly values: Float64Array;
  /** Where those entries belong in the matrix. */
  private readonly places: number[] = [];
  private readonly lu: DenseLU;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;
  private readonly active: Int32Array;
  /** For each node: its last correction, how often that was halved, and the residual before it. */
  private readonly moves: Float64Array;
  private readonly halvings: Int32Array;
  private readonly norms: Float64Array;

  /** It works on the nodes whose entry in `corrections` is not yet small, and updates that. */
  constructor(
    reaction: Reaction,
    private readonly corrections: Float64Array,
  ) {
    const { scope, shape, cells, size } = reaction.layout;
    this.cells = cells;
    this.width = reaction.formulas.length;
    const formulas = ratesAt(reaction, valuesIn(reaction, 'state'));
    for (const [place, entry] of jacobianOf(reaction).flat().entries()) {
      if (isConstant(entry, 0)) continue;
      formulas.push(entry);
      this.places.push(place);
    }
    const values = (this.values = scope.backend.allocate(formulas.length * cells));
    this.evaluate = scope.compile(
      shape,
      formulas.map((formula, i) => ({ to: values, offset: i * cells, formula })),
    );
    this.lu = new DenseLU(this.width);
    this.residual = new Float64Array(this.width);
    this.correction = new Float64Array(this.width);
    this.active = new Int32Array(cells);
    this.moves = new Float64Array(size);
    this.halvings = new Int32Array(cells);
    this.norms = new Float64Array(cells);
  }

  /** Starts the unsolved nodes of `u` afresh from `start`. True if all are then solved. */
  finish(
    t: number,
    weight: number,
    known: Float64Array,
    start: Float64Array,
    u: Float64Array,
  ): boolean {
    const { active, cells, corrections } = this;
    let count = 0;
    for (let node = 0; node < cells; node++) {
      if (corrections[node] <= CONVERGED) continue;
      active[count++] = node;
      this.norms[node] = Infinity;
      for (let entry = node; entry < u.length; entry += cells) u[entry] = start[entry];
    }

    let failures = 0;
    for (let iteration = 0; iteration < MOST_ITERATIONS && count > 0; iteration++) {
      this.evaluate(t, u);
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const node = active[i];
        if (!this.iterate(node, weight, known, u)) failures++;
        else if (!(corrections[node] <= CONVERGED)) active[kept++] = node;
      }
      count = kept;
    }
    return count + failures === 0;
  }

  /** Corrects a node, or takes back half of a correction that did harm. False if it is hopeless. */
  private iterate(node: number, weight: number, known: Float64Array, u: Float64Array): boolean {
    const { cells, width, residual, correction, moves, norms } = this;
    let norm = 0;
    for (let i = 0, entry = node; i < width; i++, entry += cells) {
      residual[i] = known[entry] - u[entry] + weight * this.values[entry];
      norm = Math.max(norm, Math.abs(residual[i]));
    }
    const isFinite = Number.isFinite(norm);
    if (!isFinite && norms[node] === Infinity) return false;
    if (!isFinite || (norm > norms[node] && this.halvings[node] < MOST_HALVINGS)) {
      for (let entry = node; entry < u.length; entry += cells) {
        moves[entry] /= 2;
        u[entry] -= moves[entry];
      }
      this.halvings[node]++;
      return true;
    }

    if (!this.factor(node, weight)) return false;
    correction.set(residual);
    this.lu.solve(correction);
    let size = 0;
    for (let i = 0, entry = node; i < width; i++, entry += cells) {
      const scale = Math.abs(u[entry]) + FLOOR * (1 + Math.abs(known[entry]));
      const change = Math.max(Math.abs(correction[i]), RESIDUAL_WEIGHT * Math.abs(residual[i]));
      size = Math.max(size, change / scale);
      moves[entry] = correction[i];
      u[entry] += correction[i];
    }
    norms[node] = norm;
    this.halvings[node] = 0;
    if (size <= CONVERGED && this.lu.determinantSign() < 0) return false;
    this.corrections[node] = size;
    return true;
  }

  /** I − weight·∂N/∂u. An infinite derivative counts as 0, so that the node can leave its point. */
  private factor(node: number, weight: number): boolean {
    const { cells, width, places, values } = this;
    const matrix = this.lu.entries.fill(0);
    for (let e = 0; e < places.length; e++) {
      const derivative = values[(width + e) * cells + node];
      if (Number.isFinite(derivative)) matrix[places[e]] = -weight * derivative;
    }
    for (let i = 0; i < width; i++) matrix[i * width + i] += 1;
    return this.lu.factor();
  }
}
