import type { Expression } from '@nagumo/core';
import { constant, multiply, substitute, symbolsOf } from '@nagumo/equations';
import type { Work } from '../cp/tensor.js';
import { fromRows, rowProducts, rowsOf, transpose, type Matrix } from '../dense/matrix.js';
import { finiteOnGrid } from '../formulas/sample.js';
import type { Product } from '../formulas/separate.js';
import { cardinalIntegrals, gaussPoints, type Axis } from '../grid/axis.js';
import type { Side } from './side.js';
import type { Functional, Snapshot } from './snapshot.js';

/** Fields that no identity separates are integrated on their full grid. */
export const MOST_JOINT_FIELDS = 3;
/** Along each side, by the number of such fields: so many that a jump in an output does little harm. */
const PANELS = [2000, 2000, 300, 50];

/** The mean of a product is the sum of the expectations of these, times its coefficient. */
type Functionals = readonly Functional[];

const fieldsIn = (factor: Expression): string[] =>
  [...symbolsOf(factor)].filter((name) => name !== 't');

const holdsTime = ({ factors }: Product): boolean => factors.some((f) => symbolsOf(f).has('t'));

/** The fields that share a factor with another. */
export function jointFieldsOf({ factors }: Product): string[] {
  const shared = factors.map(fieldsIn).filter((fields) => fields.length > 1);
  return [...new Set(shared.flat())];
}

/** Row j integrates a function at the `gaussPoints` against the cardinal function ℓⱼ. */
function cardinalRule(axis: Axis, points: Float64Array): Matrix {
  const weight = (axis.range[1] - axis.range[0]) / points.length;
  const columns = [...points].map((x) => axis.cardinals(x).map((value) => weight * value));
  return transpose(fromRows(columns));
}

/** ∫ g·ℓᵢ(x)·ℓⱼ(y)⋯ over the sides, as one functional for each line of nodes along the first. */
function* jointFunctionals(formula: Expression, sides: readonly Side[]): Work<Functionals> {
  // Unequal counts keep the points off a diagonal such as that of x > y.
  const points = sides.map(({ axis }, k) => gaussPoints(axis.range, PANELS[sides.length] + k));
  let values = finiteOnGrid(formula, new Map(sides.map(({ name }, k) => [name, points[k]])));
  for (const [k, { axis }] of sides.entries()) {
    // This integrates over the fastest index, and makes the nodes' index the slowest.
    const columns = points[k].length;
    const lines = { rows: values.length / columns, columns, values };
    values = rowProducts(cardinalRule(axis, points[k]), lines).values;
    yield;
  }

  const [first, ...others] = sides;
  const columns = first.axis.nodes.length;
  const picks = others.map(({ axis }) => [...axis.nodes].map((x) => axis.cardinals(x)));
  return rowsOf({ rows: values.length / columns, columns, values }).map((weights, line) => {
    const functional = new Map([[first.name, weights]]);
    let rest = line;
    others.forEach(({ name }, k) => {
      functional.set(name, picks[k][rest % picks[k].length]);
      rest = Math.floor(rest / picks[k].length);
    });
    return functional;
  });
}

function singleWeights(formula: Expression, { name, axis }: Side): Float64Array {
  const values = finiteOnGrid(formula, new Map([[name, gaussPoints(axis.range, PANELS[1])]]));
  return cardinalIntegrals(axis, axis.range, PANELS[1], values);
}

/** The means of the outputs. */
export class OutputMeans {
  private readonly known = new Map<Product, Functionals>();

  constructor(
    private readonly outputs: readonly (readonly Product[])[],
    private readonly sides: readonly Side[],
  ) {}

  isOn(sides: readonly Side[]): boolean {
    return sides.every((side, i) => side === this.sides[i]);
  }

  *at(t: number, snapshot: Snapshot): Work<Float64Array> {
    const means = new Float64Array(this.outputs.length);
    for (const [index, sum] of this.outputs.entries()) {
      for (const product of sum) {
        const functionals = this.known.get(product) ?? (yield* this.functionalsOf(product, t));
        if (!holdsTime(product)) this.known.set(product, functionals);
        for (const functional of functionals) {
          means[index] += product.coefficient * snapshot.expectation(functional);
        }
      }
    }
    return means;
  }

  private *functionalsOf(product: Product, t: number): Work<Functionals> {
    const joint = jointFieldsOf(product);
    // A factor without any field is integrated along with the first.
    const ownerOf = (factor: Expression): string => fieldsIn(factor)[0] ?? this.sides[0].name;
    const factorsOf = (names: readonly string[]): Expression[] =>
      product.factors
        .filter((factor) => names.includes(ownerOf(factor)))
        .map((factor) => substitute(factor, (name) => (name === 't' ? constant(t) : undefined)));

    const singles = new Map<string, Float64Array>();
    for (const side of this.sides.filter(({ name }) => !joint.includes(name))) {
      const factors = factorsOf([side.name]);
      if (factors.length > 0) singles.set(side.name, singleWeights(multiply(...factors), side));
    }
    if (joint.length === 0) return [singles];
    const jointSides = this.sides.filter(({ name }) => joint.includes(name));
    const lines = yield* jointFunctionals(multiply(...factorsOf(joint)), jointSides);
    return lines.map((line) => new Map([...singles, ...line]));
  }
}
