import type { Expression, Problem } from '@nagumo/core';
import { differentiate, evaluate, fold, symbol } from '@nagumo/equations';

/** coefficient · operators · δfield, a term of an equation linearised about a uniform state. */
interface WaveTerm {
  readonly column: number;
  readonly coefficient: number;
  /** Of the derivative along each axis. */
  readonly orders: readonly number[];
  /** Of each fractional Laplacian applied. */
  readonly alphas: readonly number[];
  /** A mean has been taken, which removes every wave. */
  readonly averaged: boolean;
}

export interface ComplexMatrix {
  readonly real: number[][];
  readonly imaginary: number[][];
}

/** A formula's value on the uniform state, and its first variation. */
interface Jet {
  readonly value: number;
  readonly terms: readonly WaveTerm[];
}

function collect(terms: readonly WaveTerm[]): WaveTerm[] {
  const byOperator = new Map<string, WaveTerm>();
  for (const term of terms) {
    const key = [term.column, term.orders, term.alphas, term.averaged].join(' ');
    const coefficient = term.coefficient + (byOperator.get(key)?.coefficient ?? 0);
    byOperator.set(key, { ...term, coefficient });
  }
  return [...byOperator.values()].filter(({ coefficient }) => coefficient !== 0);
}

function chainRule(node: Expression & { args: readonly Expression[] }, args: Jet[]): Jet {
  const names = args.map((_, index) => `argument${index}`);
  const values = Object.fromEntries(names.map((name, index) => [name, args[index].value]));
  const template = { ...node, args: names.map(symbol) };
  const terms = args.flatMap((arg, index) => {
    if (arg.terms.length === 0) return [];
    const slope = evaluate(differentiate(template, names[index]), values);
    if (slope === 0) return [];
    return arg.terms.map((term) => ({ ...term, coefficient: slope * term.coefficient }));
  });
  return { value: evaluate(template, values), terms: collect(terms) };
}

function variation(problem: Problem, equation: Expression, state: readonly number[]): Jet {
  return fold<Jet>(equation, (node, args) => {
    if (node.kind === 'constant') return { value: node.value, terms: [] };
    if (node.kind === 'symbol') {
      const column = problem.fields.findIndex(({ name }) => name === node.name);
      if (column < 0) return { value: problem.parameters[node.name], terms: [] };
      const orders = problem.axes.map(() => 0);
      const term = { column, coefficient: 1, orders, alphas: [], averaged: false };
      return { value: state[column], terms: [term] };
    }
    if (node.kind !== 'derivative' && node.kind !== 'operator') return chainRule(node, args);

    const [{ value, terms }, alpha] = args;
    if (node.kind === 'derivative') {
      const raised = ({ orders }: WaveTerm): number[] =>
        orders.with(node.axis, orders[node.axis] + node.order);
      return { value: 0, terms: terms.map((term) => ({ ...term, orders: raised(term) })) };
    }
    if (node.name === 'mean') return { value, terms: terms.map((t) => ({ ...t, averaged: true })) };
    return { value: 0, terms: terms.map((t) => ({ ...t, alphas: [...t.alphas, alpha.value] })) };
  });
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** The power of |k| with which a term grows. */
export const degreeOf = ({ orders, alphas }: WaveTerm): number => sum(orders) + sum(alphas);

/** The equations about a uniform state: a disturbance a·exp(ik·x) obeys a′ = M(k) a. */
export class Linearisation {
  readonly terms: readonly (WaveTerm & { readonly row: number })[];
  readonly dimension: number;
  private readonly count: number;

  constructor(
    problem: Problem,
    state: readonly number[],
    /** The fractional Laplacian is −Σ|kᵢ|^α instead of −|k|^α. */
    private readonly perAxis: boolean,
  ) {
    this.terms = problem.fields.flatMap(({ equation }, row) =>
      variation(problem, equation, state).terms.map((term) => ({ ...term, row })),
    );
    this.dimension = problem.axes.length;
    this.count = problem.fields.length;
  }

  /** M(0), the Jacobian of the kinetics. */
  get jacobian(): number[][] {
    return this.matrixAt(new Array<number>(this.dimension).fill(0)).real;
  }

  matrixAt(wavevector: readonly number[]): ComplexMatrix {
    const zeros = (): number[][] =>
      Array.from({ length: this.count }, () => new Array<number>(this.count).fill(0));
    const [real, imaginary] = [zeros(), zeros()];
    const isWave = wavevector.some((k) => k !== 0);
    for (const { row, column, coefficient, orders, alphas, averaged } of this.terms) {
      if (averaged && isWave) continue;
      let entry = coefficient;
      orders.forEach((order, axis) => (entry *= wavevector[axis] ** order));
      for (const alpha of alphas) entry *= -this.fractionalPower(wavevector, alpha);
      // Each derivative brings a factor i.
      const quarterTurns = sum(orders) % 4;
      const part = quarterTurns % 2 === 0 ? real : imaginary;
      part[row][column] += quarterTurns < 2 ? entry : -entry;
    }
    return { real, imaginary };
  }

  private fractionalPower(wavevector: readonly number[], alpha: number): number {
    if (this.perAxis) return sum(wavevector.map((k) => Math.abs(k) ** alpha));
    return Math.hypot(...wavevector) ** alpha;
  }
}
