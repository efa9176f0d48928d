import type { Memory } from '@nagumo/core';
import { aggregate, type Aggregates } from './aggregation.js';
import { CoarseMatrix } from './coarse-matrix.js';
import { IncompleteLU } from './incomplete-lu.js';
import { LinkRecord } from './link-record.js';
import { multiplySparse, type SparseMatrix } from './sparse-matrix.js';

/** Where no row's links outweigh its sum by more than this, ILU(0) does well on its own. */
const MILD = 20;
/**
 * Piecewise constant functions have too steep slopes, and weaker coarse links make up for that
 * (Braess 1995). Above ½, no mode is corrected twice over, so a W-cycle stays convergent.
 */
const LINK_WEIGHT = 0.6;
/** A level must be this many times smaller to be visited twice. Otherwise its links stay whole. */
const W_CYCLE_RATIO = 2.5;
/** With more drift a cycle may not converge on its own, and repeating it would do harm. */
const MOST_DRIFT = 0.05;

interface Coarsening {
  readonly aggregates: Aggregates;
  readonly matrix: CoarseMatrix;
  readonly cycle: Multigrid;
  readonly b: Float64Array;
  readonly x: Float64Array;
  /** The links from which the aggregates were formed. */
  readonly links: LinkRecord;
}

/**
 * An approximate inverse of I − γA for diffusive A: aggregation multigrid, smoothed by ILU(0).
 * It goes only as deep as the stiffness demands.
 */
export class Multigrid {
  private readonly smoother: IncompleteLU;
  private readonly residual: Float64Array;
  private known?: Coarsening;
  private coarse?: Coarsening;
  private visitsTwice = false;
  private secondPass?: { readonly b: Float64Array; readonly x: Float64Array };

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly fields: number,
  ) {
    this.smoother = new IncompleteLU(matrix);
    this.residual = new Float64Array(matrix.size);
  }

  factor(): boolean {
    this.coarse = undefined;
    if (!this.smoother.factor()) return false;
    if (!this.isStiff()) return true;
    if (!this.known || this.known.links.isStale()) this.known = this.coarsen();
    const { matrix, cycle } = this.known;
    matrix.load();
    this.visitsTwice =
      W_CYCLE_RATIO * matrix.size <= this.matrix.size && matrix.driftShare() <= MOST_DRIFT;
    if (this.visitsTwice) matrix.weakenLinks(LINK_WEIGHT);
    if (matrix.size > 0 && cycle.factor()) this.coarse = this.known;
    return true;
  }

  /** The coarse correction, then one smoothing step. */
  apply(b: Float64Array, x: Float64Array): void {
    const { coarse, residual } = this;
    if (!coarse) return this.smoother.solve(b, x);
    coarse.matrix.restrict(b, coarse.b);
    if (this.visitsTwice) coarse.cycle.applyTwice(coarse.b, coarse.x);
    else coarse.cycle.apply(coarse.b, coarse.x);
    coarse.matrix.prolong(coarse.x, x);
    this.findResidual(b, x, residual);
    this.smoother.solve(residual, residual);
    for (let i = 0; i < residual.length; i++) x[i] += residual[i];
  }

  remember(memory: Memory): void {
    const own = this.known && {
      aggregates: this.known.aggregates,
      shares: this.known.links.shares,
    };
    const { coarsening } = memory.keep({ coarsening: own });
    if (memory.restoring) {
      this.known = coarsening && this.coarsen(coarsening.aggregates);
      if (coarsening) this.known?.links.shares.set(coarsening.shares);
    }
    this.known?.cycle.remember(memory.part('coarser'));
  }

  /** On each coarse level, this makes a W-cycle. */
  private applyTwice(b: Float64Array, x: Float64Array): void {
    const second = (this.secondPass ??= { b: b.slice(), x: x.slice() });
    this.apply(b, x);
    this.findResidual(b, x, second.b);
    this.apply(second.b, second.x);
    for (let i = 0; i < x.length; i++) x[i] += second.x[i];
  }

  private findResidual(b: Float64Array, x: Float64Array, residual: Float64Array): void {
    multiplySparse(this.matrix, x, residual);
    for (let i = 0; i < residual.length; i++) residual[i] = b[i] - residual[i];
  }

  /** Whether some row's links outweigh its sum, within its own field, by more than `MILD`. */
  private isStiff(): boolean {
    const { size, rowStarts, columns, values } = this.matrix;
    const nodes = size / this.fields;
    for (let row = 0; row < size; row++) {
      const first = row - (row % nodes);
      let links = 0;
      let sum = 0;
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        if (columns[e] < first || columns[e] >= first + nodes) continue;
        sum += values[e];
        if (columns[e] !== row) links += Math.abs(values[e]);
      }
      if (links > MILD * Math.abs(sum)) return true;
    }
    return false;
  }

  private coarsen(aggregates = aggregate(this.matrix, this.fields)): Coarsening {
    const matrix = new CoarseMatrix(this.matrix, aggregates);
    const [b, x] = [0, 1].map(() => new Float64Array(matrix.size));
    return {
      aggregates,
      matrix,
      cycle: new Multigrid(matrix, this.fields),
      b,
      x,
      links: new LinkRecord(this.matrix, this.fields),
    };
  }
}
