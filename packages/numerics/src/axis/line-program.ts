import type { LineTerm, SparseLineMap } from '@nagumo/core';
import type { Interpolant } from '../space/interpolation.js';
import { significantTerms, weightsOnInput } from './line-maps.js';

/** Σ left = Σ right. On the left, a source is the number of an unknown; on the right, of a value. */
export interface LineEquation {
  readonly left: readonly LineTerm[];
  readonly right: readonly LineTerm[];
}

interface Row {
  readonly left: Map<number, number>;
  readonly right: LineTerm[];
}

/** Fill-in of a cyclic system decays along the line, and is dropped once it is this small. */
const NEGLIGIBLE = 1e-24;

/** Builds sparse line maps out of banded products and solves. Equations should be scaled to about 1. */
export class LineProgram {
  readonly sums: (readonly LineTerm[])[] = [];

  constructor(readonly columns: number) {}

  /** Appends a value, and returns its number. */
  sum(terms: readonly LineTerm[]): number {
    const effective = terms.filter(({ weight }) => weight !== 0);
    if (effective.length === 1 && effective[0].weight === 1) return effective[0].source;
    this.sums.push(effective.length > 0 ? effective : [{ source: 0, weight: 0 }]);
    return this.columns + this.sums.length - 1;
  }

  /** Gaussian elimination with partial pivoting. Returns the value that each unknown becomes. */
  solve(equations: readonly LineEquation[]): number[] {
    const rowsWith = equations.map(() => new Set<Row>());
    const addEntry = (row: Row, unknown: number, amount: number): void => {
      if (Math.abs(amount) < NEGLIGIBLE) return;
      row.left.set(unknown, (row.left.get(unknown) ?? 0) + amount);
      rowsWith[unknown].add(row);
    };
    for (const { left, right } of equations) {
      const row: Row = { left: new Map(), right: [...right] };
      for (const { source, weight } of left) addEntry(row, source, weight);
    }

    const triangle = rowsWith.map((rows, unknown) => {
      const entryOf = (row: Row): number => row.left.get(unknown) ?? 0;
      const chosen = [...rows].reduce((a, b) =>
        Math.abs(entryOf(b)) > Math.abs(entryOf(a)) ? b : a,
      );
      const pivot = entryOf(chosen);
      const value = this.sum(chosen.right);
      for (const other of chosen.left.keys()) rowsWith[other].delete(chosen);
      chosen.left.delete(unknown);
      for (const row of rows) {
        const factor = entryOf(row) / pivot;
        row.left.delete(unknown);
        row.right.push({ source: value, weight: -factor });
        for (const [other, entry] of chosen.left) addEntry(row, other, -factor * entry);
      }
      return { pivot, value, later: chosen.left };
    });

    const solution = triangle.map(() => 0);
    for (let unknown = triangle.length - 1; unknown >= 0; unknown--) {
      const { pivot, value, later } = triangle[unknown];
      const known = [...later].map(([other, entry]) => ({
        source: solution[other],
        weight: -entry / pivot,
      }));
      solution[unknown] = this.sum([{ source: value, weight: 1 / pivot }, ...known]);
    }
    return solution;
  }

  /** The map whose rows are these combinations of values. The program itself stays as it is. */
  mapOf(rows: readonly (readonly LineTerm[])[]): SparseLineMap {
    const copy = new LineProgram(this.columns);
    for (const terms of this.sums) copy.sums.push(terms);
    const outputs = rows.map((terms) => copy.sum(terms));
    return { kind: 'sparse', columns: this.columns, sums: copy.sums, outputs };
  }

  /** A combination of values, in terms of the nodes. */
  interpolantOf(combination: readonly LineTerm[]): Interpolant {
    const terms = significantTerms(weightsOnInput(this, combination));
    return terms.map(({ source, weight }) => ({ node: source, weight }));
  }
}
