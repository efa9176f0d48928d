import { constant, substitute, symbolsOf } from '@nagumo/equations';
import type { Work } from '../cp/tensor.js';
import { Sampler, type SampledProduct } from '../formulas/sample.js';
import type { Product } from '../formulas/separate.js';
import { cardinalIntegrals, gaussPoints } from '../grid/axis.js';
import type { Side } from './side.js';
import type { Functional, Snapshot } from './snapshot.js';

/** Exact products are integrated on this many panels, so that a jump in an output does no harm. */
const PANELS = 2000;

interface WeightedFunctional {
  readonly coefficient: number;
  readonly functional: Functional;
}

const holdsTime = ({ factors }: Product): boolean => factors.some((f) => symbolsOf(f).has('t'));

/** The means of the outputs. */
export class OutputMeans {
  private readonly onNodes: Sampler;
  private readonly onPanels: Sampler;
  private readonly known = new Map<Product, WeightedFunctional[]>();

  constructor(
    private readonly outputs: readonly (readonly Product[])[],
    private readonly sides: readonly Side[],
  ) {
    this.onNodes = new Sampler(new Map(sides.map(({ name, axis }) => [name, axis.nodes])));
    this.onPanels = new Sampler(
      new Map(sides.map(({ name, axis }) => [name, gaussPoints(axis.range, PANELS)])),
    );
  }

  get fitError(): number {
    return this.onNodes.fitError;
  }

  isOn(sides: readonly Side[]): boolean {
    return sides.every((side, i) => side === this.sides[i]);
  }

  *at(t: number, snapshot: Snapshot): Work<Float64Array> {
    const means = new Float64Array(this.outputs.length);
    for (const [index, sum] of this.outputs.entries()) {
      for (const product of sum) {
        const functionals = this.known.get(product) ?? (yield* this.functionalsOf(product, t));
        if (!holdsTime(product)) this.known.set(product, functionals);
        for (const { coefficient, functional } of functionals) {
          means[index] += coefficient * snapshot.expectation(functional);
        }
      }
    }
    return means;
  }

  private *functionalsOf(product: Product, t: number): Work<WeightedFunctional[]> {
    const factors = product.factors.map((factor) =>
      substitute(factor, (name) => (name === 't' ? constant(t) : undefined)),
    );
    const isExact = factors.every((factor) => symbolsOf(factor).size <= 1);
    const sampler = isExact ? this.onPanels : this.onNodes;
    const sampled = yield* sampler.sample([{ ...product, factors }]);
    return sampled.map((term) => this.integrating(term, isExact));
  }

  private integrating(
    { coefficient, factors }: SampledProduct,
    isOnPanels: boolean,
  ): WeightedFunctional {
    const functional = new Map<string, Float64Array>();
    for (const { name, axis } of this.sides) {
      const values = factors.get(name);
      if (!values) continue;
      const weights = isOnPanels
        ? cardinalIntegrals(axis, axis.range, PANELS, values)
        : values.map((value, j) => value * axis.weights[j]);
      functional.set(name, weights);
    }
    return { coefficient, functional };
  }
}
