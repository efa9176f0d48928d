// The convergence test of Jiang (2004), theorems 1 and 2, and the slopes from which it is made.
import type { Expression, Problem } from '@nagumo/core';
import { differentiate, evaluate, symbolsOf } from '@nagumo/equations';
import { DenseLU } from '@nagumo/numerics/internal';
import { spectralRadius, twoNorm, type Rows } from '../matrices.js';
import { entryName, TIME } from './record.js';
import type { Relations } from './relations.js';

/** Bounds on how the rates (first row) and the constraints (second) respond to one kind of argument. */
export type Bounds = readonly [readonly [number, number], readonly [number, number]];

/** (I − H₁)⁻¹, if no entry of it is negative. */
export function positiveInverse([[a, b], [c, d]]: Bounds): Bounds | undefined {
  const determinant = (1 - a) * (1 - d) - b * c;
  if (!(a < 1 && determinant > 0)) return undefined;
  return [
    [(1 - d) / determinant, b / determinant],
    [c / determinant, (1 - a) / determinant],
  ];
}

export function times([upper, lower]: Bounds, [x, y]: readonly number[]): [number, number] {
  return [upper[0] * x + upper[1] * y, lower[0] * x + lower[1] * y];
}

/**
 * ρ((I − H₁)⁻¹H₂), for bounds in the new and the old (x′, y). Below 1, the sweeps converge on any
 * finite interval. It is Infinity where the test does not apply.
 */
export function convergenceTest(fresh: Bounds, old: Bounds): number {
  const inverse = positiveInverse(fresh);
  if (!inverse) return Infinity;
  return spectralRadius([0, 1].map((column) => times(inverse, [old[0][column], old[1][column]])));
}

export type Age = 'new' | 'old';

/** The slopes of split relations at one record. Their 2-norms are local Lipschitz constants. */
export class Slopes {
  private readonly values: Record<string, number>;
  /** The differential fields, and the algebraic ones. */
  private readonly groups: readonly (readonly number[])[];
  private readonly symbols = new Map<Expression, Set<string>>();

  constructor(
    { parameters }: Problem,
    private readonly relations: Relations,
    record: Float64Array,
  ) {
    this.values = { ...parameters, t: record[TIME] };
    record.forEach((value, offset) => (this.values[entryName(offset)] = value));
    const { kinds } = relations;
    this.groups = [true, false].map((isRate) =>
      [...kinds.keys()].filter((field) => (kinds[field] === 'rate') === isRate),
    );
  }

  /** H₁ or H₂: in x′ and in y. */
  leading(age: Age): Bounds {
    const { unknowns } = this.relations;
    return this.bounds((row, field) => this.direct(row, this.aged(unknowns[field], age)));
  }

  /** In x and in y, outside the integrals. */
  ofValues(age: Age): Bounds {
    const { value } = this.relations.layout;
    return this.bounds((row, field) => this.direct(row, this.aged(value + field, age)));
  }

  /** In x and in y, inside the integrals. */
  ofIntegrands(age: Age): Bounds {
    const { layout, integrals } = this.relations;
    return this.bounds((row, field) => {
      const offset = this.aged(layout.value + field, age);
      const terms = integrals.map(({ row: owner, integrand }, k) =>
        owner === row ? this.direct(row, layout.integral + k) * this.slope(integrand, offset) : 0,
      );
      return terms.reduce((sum, term) => sum + term, 0);
    });
  }

  /** The factor by which sweeps converge here as the window shrinks to nothing; NaN if it has none. */
  localFactor(): number {
    const { residuals, unknowns } = this.relations;
    const lu = new DenseLU(unknowns.length);
    lu.entries.set(residuals.flatMap((r) => unknowns.map((offset) => this.slope(r, offset))));
    if (!lu.factor()) return NaN;
    const columns: Rows = unknowns.map((offset) => {
      const column = Float64Array.from(residuals, (r) => this.slope(r, this.aged(offset, 'old')));
      lu.solve(column);
      return [...column];
    });
    return spectralRadius(columns);
  }

  private aged(offset: number, age: Age): number {
    return age === 'old' ? offset + this.relations.layout.lag : offset;
  }

  private slope(formula: Expression, offset: number): number {
    const name = entryName(offset);
    const symbols = this.symbols.get(formula) ?? symbolsOf(formula);
    this.symbols.set(formula, symbols);
    return symbols.has(name) ? evaluate(differentiate(formula, name), this.values) : 0;
  }

  /** Of a right side. A constraint 0 = g counts as y = y − g/(∂g/∂y). */
  private direct(row: number, offset: number): number {
    const { residuals, unknowns, kinds } = this.relations;
    const scale = kinds[row] === 'zero' ? this.slope(residuals[row], unknowns[row]) : 1;
    return Number(offset === unknowns[row]) - this.slope(residuals[row], offset) / scale;
  }

  private bounds(slopeOf: (row: number, field: number) => number): Bounds {
    const { groups } = this;
    const norm = (rows: number, columns: number): number =>
      twoNorm(groups[rows].map((row) => groups[columns].map((field) => slopeOf(row, field))));
    return [
      [norm(0, 0), norm(0, 1)],
      [norm(1, 0), norm(1, 1)],
    ];
  }
}
