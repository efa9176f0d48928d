import type { Expression, Problem } from '@nagumo/core';
import { add, differentiate, multiply, substitute, symbol, symbolsOf } from '@nagumo/equations';
import type { NonlinearOutcome, NonlinearSystem, SparseMatrix } from '@nagumo/numerics';
import type { Pass, Scope, Writing } from '@nagumo/numerics/internal';
import { entry, entryName, GAMMA, offsetOf, TIME, WEIGHTS } from './record.js';
import type { Relations } from './relations.js';

/** A row of a matrix: its columns in order, with their formulas. */
type Row = readonly (readonly [number, Expression])[];

const unknownName = (position: number): string => `#unknown${position}`;

/** A rate is known only to the rounding of its value over γ; this share of that is far above it. */
const RATE_SCALE = 1e-4;

/**
 * The relations of some fields at one time, as a system for their rates or, if they are algebraic,
 * their values. With γ = 0 that is the system of a consistent start. Each evaluation of the
 * residual writes those fields and their integrals into the record.
 */
export class BlockSystem implements NonlinearSystem {
  readonly size: number;
  readonly names: readonly string[];
  readonly scales: Float64Array;
  readonly standIn?: (x: Float64Array) => SparseMatrix;
  readonly jacobian: (x: Float64Array) => SparseMatrix;
  private record: Float64Array;
  /** What the entries that this system decides are, in terms of its unknowns. */
  private readonly decided = new Map<string, Expression>();
  private readonly positions: Map<string, number>;
  /** The kernels' two vectors: the unknowns and the residuals. */
  private readonly vectors: readonly Float64Array[];
  private readonly evaluate: Pass;
  private readonly guess: Float64Array;

  constructor(
    problem: Problem,
    private readonly relations: Relations,
    private readonly members: readonly number[],
    private readonly scope: Scope,
  ) {
    const size = (this.size = members.length);
    this.names = members.map((field) => problem.fields[field].name);
    this.positions = new Map(members.map((_, position) => [unknownName(position), position]));
    [this.scales, this.guess, this.record] = [0, 1, 2].map(() => new Float64Array(size));
    this.vectors = [0, 1].map(() => scope.backend.allocate(size));
    this.decideEntries();

    const residuals = members.map((field) => this.inUnknowns(relations.residuals[field]));
    this.evaluate = this.compile([
      ...residuals.map((formula, offset) => ({ to: 1, offset, formula })),
      ...[...this.decided].map(([name, formula]): Writing => {
        return { to: 'state', offset: offsetOf(name), formula };
      }),
    ]);
    const slopes = (position: number): Row => this.slopesOf(residuals[position]);
    this.jacobian = this.matrix(slopes);
    const standIns = members.map((field) => problem.constraints?.[field].standIn);
    if (standIns.some(Boolean) && size === problem.fields.length) {
      this.standIn = this.matrix((position) => {
        const row = standIns[position];
        return row ? this.standInRow(row) : slopes(position);
      });
    }
  }

  /** Turns to a record, and returns the unknowns as they stand there. */
  moveTo(record: Float64Array): Float64Array {
    const { kinds, unknowns, layout } = this.relations;
    this.record = record;
    this.members.forEach((field, position) => {
      const isRate = kinds[field] === 'rate' && record[GAMMA] > 0;
      const spread = isRate ? Math.abs(record[layout.base + field]) / record[GAMMA] : 0;
      this.scales[position] = 1 + RATE_SCALE * spread;
      this.guess[position] = record[unknowns[field]];
    });
    return this.guess;
  }

  /** Solves for the record's unknowns, from the values that they have. */
  solveAt(record: Float64Array, solve: (x: Float64Array) => NonlinearOutcome): NonlinearOutcome {
    const x = this.moveTo(record);
    const outcome = solve(x);
    this.run(this.evaluate, x);
    return outcome;
  }

  residual(x: Float64Array, result: Float64Array): void {
    this.run(this.evaluate, x);
    result.set(this.vectors[1]);
  }

  private run(pass: Pass, x: Float64Array): void {
    this.vectors[0].set(x);
    pass(this.record[TIME], this.record, this.vectors);
  }

  private decideEntries(): void {
    const { decided, members } = this;
    const { layout, kinds, unknowns, integrals } = this.relations;
    members.forEach((field, position) => {
      const unknown = symbol(unknownName(position));
      decided.set(entryName(unknowns[field]), unknown);
      if (kinds[field] !== 'rate') return;
      const value = add(entry(layout.base + field), multiply(entry(GAMMA), unknown));
      decided.set(entryName(layout.value + field), value);
    });
    integrals.forEach(({ row, integrand }, k) => {
      if (!members.includes(row)) return;
      const newest = this.inUnknowns(integrand);
      const sum = add(entry(layout.known + k), multiply(entry(WEIGHTS), newest));
      decided.set(entryName(layout.integrand + k), newest);
      decided.set(entryName(layout.integral + k), sum);
    });
  }

  private inUnknowns(formula: Expression): Expression {
    return substitute(formula, (name) => this.decided.get(name));
  }

  private slopesOf(residual: Expression): Row {
    const columns = [...symbolsOf(residual)].flatMap((name) => this.positions.get(name) ?? []);
    columns.sort((a, b) => a - b);
    return columns.map((column) => [column, differentiate(residual, unknownName(column))]);
  }

  /** Only for the system of all fields, in their own order. */
  private standInRow(row: Readonly<Record<string, Expression>>): Row {
    const { names } = this;
    const valueOf = (name: string): Expression | undefined =>
      names.includes(name) ? entry(this.relations.layout.value + names.indexOf(name)) : undefined;
    const columns = [...names.keys()].filter((column) => Object.hasOwn(row, names[column]));
    return columns.map((column) => [
      column,
      this.inUnknowns(substitute(row[names[column]], valueOf)),
    ]);
  }

  private compile(writings: readonly Writing[]): Pass {
    const readingOf = (name: string): Expression | undefined => {
      const [position, offset] = [this.positions.get(name), offsetOf(name)];
      if (position !== undefined) return this.scope.read({ from: 0, offset: position });
      return offset === undefined ? undefined : this.scope.read({ from: 'state', offset });
    };
    const bound = writings.map((w) => ({ ...w, formula: substitute(w.formula, readingOf) }));
    return this.scope.compile([1], bound);
  }

  /** It is compiled when first used. */
  private matrix(rowOf: (position: number) => Row): (x: Float64Array) => SparseMatrix {
    let made: { matrix: SparseMatrix; fill: Pass } | undefined;
    return (x) => {
      made ??= this.compileMatrix(this.members.map((_, position) => rowOf(position)));
      this.run(made.fill, x);
      this.mendSlopes(made.matrix);
      return made.matrix;
    };
  }

  private compileMatrix(rows: readonly Row[]): { matrix: SparseMatrix; fill: Pass } {
    const entries = rows.flat();
    const rowStarts = new Int32Array(this.size + 1);
    rows.forEach(({ length }, row) => (rowStarts[row + 1] = rowStarts[row] + length));
    const columns = Int32Array.from(entries, ([column]) => column);
    const values = this.scope.backend.allocate(Math.max(1, entries.length));
    const writings = entries.map(([, formula], offset) => ({ to: values, offset, formula }));
    const fill = entries.length > 0 ? this.compile(writings) : () => undefined;
    return { matrix: { size: this.size, rowStarts, columns, values }, fill };
  }

  /** Where a right side has no finite slope, as a root at 0, a plain substitution leaves the point. */
  private mendSlopes({ size, rowStarts, columns, values }: SparseMatrix): void {
    for (let row = 0; row < size; row++) {
      if (this.relations.kinds[this.members[row]] === 'zero') continue;
      for (let e = rowStarts[row]; e < rowStarts[row + 1]; e++) {
        if (!Number.isFinite(values[e])) values[e] = Number(columns[e] === row);
      }
    }
  }
}
