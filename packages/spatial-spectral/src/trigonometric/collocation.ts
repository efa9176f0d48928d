import type { AxisBasis, Expression } from '@nagumo/core';
import { add, evaluate, format, multiply, subtract, withArguments } from '@nagumo/equations';
import {
  basesKey,
  inSequence,
  isPointwise,
  type NodalLayout,
  type Pass,
  type Source,
  type TrigonometricBasis,
} from '@nagumo/numerics/internal';
import type { Analysis } from './analysis.js';
import { basesAfterDerivative, basesOfFormula } from './symmetry.js';
import { waveSumOf, type WaveTerm } from './wave-sum.js';

/** Where the coefficients of something begin. */
export interface Coefficients {
  readonly from: Source;
  readonly offset: number;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/**
 * Plans the transforms that formulas with derivatives need: products are taken at the nodes, and
 * derivatives on the coefficients. Each operand is transformed once, and each sum brought back once.
 */
export class Collocation {
  private readonly passes: Pass[] = [];
  private readonly transformed = new Map<string, Coefficients>();
  private readonly sums = new Map<string, Expression>();
  private nodalScratch?: Float64Array;

  constructor(
    private readonly analysis: Analysis,
    private readonly layout: NodalLayout,
    private readonly basisOf: (bases: readonly AxisBasis[]) => TrigonometricBasis,
    /** The fields whose coefficients are at hand without a transform. */
    known: ReadonlyMap<string, Coefficients> = new Map(),
  ) {
    for (const [name, coefficients] of known) this.transformed.set(name, coefficients);
  }

  /** Everything planned so far. It must run before the formulas returned are evaluated. */
  prepare(): Pass | undefined {
    return this.passes.length > 0 ? inSequence([...this.passes]) : undefined;
  }

  /** A pointwise formula for the values at the nodes. */
  values(formula: Expression): Expression {
    if (isPointwise(formula)) return this.layout.atNodes(formula);
    const { terms, remainder } = waveSumOf(this.analysis.lifted, formula);
    const pointwise =
      'args' in remainder
        ? withArguments(
            remainder,
            remainder.args.map((arg) => this.values(arg)),
          )
        : this.layout.atNodes(remainder);
    return add(this.valuesOfTerms(terms), pointwise);
  }

  valuesOfTerms(terms: readonly WaveTerm[]): Expression {
    const groups = groupBy(terms, (term) => basesKey(this.basesOfTerm(term)));
    return add(...groups.map((group) => this.transformBack(group)));
  }

  basesOfTerm({ operand, orders }: WaveTerm): AxisBasis[] {
    return basesAfterDerivative(this.basesOf(operand), orders);
  }

  /** Formulas for the real and, if there is one, the imaginary part of the terms' coefficients. */
  coefficientsOfTerms(terms: readonly WaveTerm[], parts: number): Expression[] {
    const { scope } = this.layout;
    let sums = Array.from({ length: parts }, () => add());
    for (const group of groupBy(terms, ({ operand }) => format(operand))) {
      const basis = this.basisOf(this.basesOf(group[0].operand));
      const { from, offset } = this.coefficientsOf(group[0].operand, basis);
      const operand = sums.map((_, part) =>
        scope.read({ from, offset: offset + part * basis.transform.modes }),
      );
      const [real, imaginary] = this.multiplier(group, basis);
      sums = sums.map((sum, part) => add(sum, multiply(real, operand[part])));
      if (parts === 2) {
        sums = [
          subtract(sums[0], multiply(imaginary, operand[1])),
          add(sums[1], multiply(imaginary, operand[0])),
        ];
      }
    }
    return sums;
  }

  private basesOf(operand: Expression): AxisBasis[] {
    const bases = basesOfFormula(this.analysis.lifted, this.analysis.bases, operand);
    if (!bases)
      throw new Error(`${format(operand)} has no symmetry, and should have been declined.`);
    return bases;
  }

  /** The real and the imaginary part of the terms' joint multiplier. */
  private multiplier(terms: readonly WaveTerm[], basis: TrigonometricBasis): Expression[] {
    const { scope } = this.layout;
    const { parameters, backend } = scope;
    const tables: (Float64Array | undefined)[] = [undefined, undefined];
    for (const { coefficient, orders, fractional } of terms) {
      const { values, imaginary } = basis.multiplier(
        orders,
        fractional && evaluate(fractional, parameters),
      );
      const factor = evaluate(coefficient, parameters);
      const table = (tables[Number(imaginary)] ??= backend.allocate(basis.transform.modes));
      for (let k = 0; k < table.length; k++) table[k] += factor * values[k];
    }
    return tables.map((table) => (table ? scope.read({ from: table }) : add()));
  }

  private coefficientsOf(operand: Expression, { transform }: TrigonometricBasis): Coefficients {
    const known = this.transformed.get(format(operand));
    if (known) return known;
    const { scope, shape, cells } = this.layout;
    const formula = this.values(operand);
    const values = (this.nodalScratch ??= scope.backend.allocate(cells));
    const from = scope.backend.allocate(transform.modes * transform.parts);
    this.passes.push(scope.compile(shape, [{ to: values, formula }]), () =>
      transform.forward(values, from),
    );
    this.transformed.set(format(operand), { from, offset: 0 });
    return { from, offset: 0 };
  }

  private transformBack(terms: readonly WaveTerm[]): Expression {
    const key = terms
      .map(({ coefficient, orders, fractional, operand }) =>
        [
          format(coefficient),
          orders.join(),
          fractional && format(fractional),
          format(operand),
        ].join(';'),
      )
      .join('|');
    const known = this.sums.get(key);
    if (known) return known;

    const { scope, cells } = this.layout;
    const { transform } = this.basisOf(this.basesOfTerm(terms[0]));
    const { modes, parts } = transform;
    const formulas = this.coefficientsOfTerms(terms, parts);
    const [coefficients, values] = [modes * parts, cells].map((length) =>
      scope.backend.allocate(length),
    );
    const writings = formulas.map((formula, part) => ({
      to: coefficients,
      offset: part * modes,
      formula,
    }));
    this.passes.push(scope.compile([modes], writings), () =>
      transform.inverse(coefficients, values),
    );
    const sum = scope.read({ from: values });
    this.sums.set(key, sum);
    return sum;
  }
}
