import { addScaled, multiplyEntries, product, rowProducts, sumOf } from '../dense/matrix.js';
import { addRowProducts, trace, transpose, zeros, type Matrix } from '../dense/matrix.js';
import type { Coupling } from './mode-system.js';
import { innerProduct, type Tensor } from './tensor.js';

/** coefficient · G₁ ⊗ … ⊗ G_P. Terms that share a matrix object share the work on it. */
export interface KroneckerTerm {
  readonly coefficient: number;
  readonly matrices: readonly Matrix[];
}

/** weight · |Σₐ termₐ·U − target|², where no target means zero. */
export interface Part {
  readonly weight: number;
  readonly terms: readonly KroneckerTerm[];
  readonly target?: Tensor;
}

/** A part's distinct matrices Gₐ in one mode, and the inner products of the factors' images. */
interface ModeCache {
  readonly matrices: readonly Matrix[];
  /** For each term, the index of its matrix. */
  readonly indices: readonly number[];
  /** GₐᵀG_b, by a and b, once it is needed. */
  readonly normals: (Matrix | undefined)[][];
  /** ⟨Gₐfⁱ, G_b fʲ⟩, by a and b. */
  grams: Matrix[][];
  /** ⟨Gₐfⁱ, targetˢ⟩, by a. */
  overlaps: Matrix[];
}

/**
 * Each product Gₐ·(term of U) is also charged this share of its own square.
 * Otherwise huge terms that cancel cost nothing, and their rounding errors wreck the fit.
 */
const SIZE_CHARGE = 1e-11;

/** A part of the objective at the present factors, which `refresh` must have seen in every mode. */
export class CachedPart {
  /** The value at U = 0. */
  readonly valueAtZero: number;
  private readonly modes: ModeCache[];

  constructor(private readonly part: Part) {
    const { terms, target, weight } = part;
    this.valueAtZero = target ? weight * innerProduct(target, target) : 0;
    this.modes = terms[0].matrices.map((_, mode) => {
      const matrices = [...new Set(terms.map((term) => term.matrices[mode]))];
      const indices = terms.map((term) => matrices.indexOf(term.matrices[mode]));
      return { matrices, indices, normals: matrices.map(() => []), grams: [], overlaps: [] };
    });
  }

  refresh(mode: number, factors: Matrix): void {
    const cache = this.modes[mode];
    const { target } = this.part;
    const images = cache.matrices.map((matrix) => rowProducts(factors, matrix));
    cache.grams = images.map(() => []);
    images.forEach((image, a) => {
      for (let b = 0; b <= a; b++) {
        cache.grams[a][b] = rowProducts(image, images[b]);
        if (b < a) cache.grams[b][a] = transpose(cache.grams[a][b]);
      }
    });
    cache.overlaps = target ? images.map((image) => rowProducts(image, target[mode])) : [];
  }

  value(): number {
    let sum = this.valueAtZero;
    this.forEachPair(-1, (_s, _t, scale, entries) => (sum += 2 * scale * sumOf(entries)));
    this.forEachOverlap(-1, (_s, scale, entries) => (sum -= 2 * scale * sumOf(entries)));
    return sum;
  }

  /** The part's share of one mode's normal matrix: (30) of Sun and Kumar, gathered by matrix. */
  couplings(mode: number): Coupling[] {
    const { matrices, indices, normals, grams } = this.modes[mode];
    const rank = grams[0][0].rows;
    const halves = matrices.map(() => matrices.map(() => zeros(rank, rank)));
    this.forEachPair(mode, (s, t, scale, entries) =>
      addScaled(halves[indices[s]][indices[t]].values, scale, entries),
    );
    return matrices.flatMap((left, a) =>
      matrices.map((right, b) => {
        const terms = transpose(halves[b][a]);
        addScaled(terms.values, 1, halves[a][b].values);
        const nodes = (normals[a][b] ??= product(transpose(left), right));
        return { terms, nodes, energy: trace(grams[a][b]) };
      }),
    );
  }

  addRightSide(mode: number, rightSide: Matrix): void {
    const { target } = this.part;
    if (!target) return;
    const { matrices, indices } = this.modes[mode];
    this.forEachOverlap(mode, (s, scale, entries) => {
      const weights = zeros(rightSide.rows, target[mode].rows);
      addScaled(weights.values, scale, entries);
      addRowProducts(rightSide, product(weights, target[mode]), transpose(matrices[indices[s]]));
    });
  }

  /**
   * For each pair of terms s ≥ t, the entrywise product of the Gram matrices of all modes but one.
   * The scale is halved for s = t, so that adding the mirror image completes the sum.
   */
  private forEachPair(
    skipped: number,
    visit: (s: number, t: number, scale: number, entries: Float64Array) => void,
  ): void {
    const { terms, weight } = this.part;
    const others = this.modes.filter((_, mode) => mode !== skipped);
    const rank = this.modes[0].grams[0][0].rows;
    const entries = new Float64Array(rank * rank);
    for (let s = 0; s < terms.length; s++) {
      for (let t = 0; t <= s; t++) {
        entries.fill(1);
        for (const { grams, indices } of others) {
          multiplyEntries(entries, grams[indices[s]][indices[t]].values);
        }
        if (s === t)
          for (let i = 0; i < entries.length; i += rank + 1) entries[i] *= 1 + SIZE_CHARGE;
        const scale = weight * terms[s].coefficient * terms[t].coefficient;
        visit(s, t, s === t ? scale / 2 : scale, entries);
      }
    }
  }

  /** The same for each term and the target. */
  private forEachOverlap(
    skipped: number,
    visit: (s: number, scale: number, entries: Float64Array) => void,
  ): void {
    const { terms, weight, target } = this.part;
    if (!target) return;
    terms.forEach(({ coefficient }, s) => {
      const entries = this.modes[0].overlaps[0].values.slice().fill(1);
      this.modes.forEach(({ overlaps, indices }, mode) => {
        if (mode !== skipped) multiplyEntries(entries, overlaps[indices[s]].values);
      });
      visit(s, weight * coefficient, entries);
    });
  }
}
