import { NagumoError, rounded, type Expression } from '@nagumo/core';
import { format, symbolsOf } from '@nagumo/equations';
import { Random } from '@nagumo/numerics/internal';
import { fitTensor } from '../cp/fit.js';
import { rankOf, type Tensor, type Work } from '../cp/tensor.js';
import { multiplyEntries, rowOf } from '../dense/matrix.js';
import type { Product } from './separate.js';
import { onProductGrid } from './values.js';

/** coefficient · Π factors, each at the nodes of its variable. One that is missing is 1. */
export interface SampledProduct {
  readonly coefficient: number;
  readonly factors: ReadonlyMap<string, Float64Array>;
}

/** A fit works on the full grid of its variables. */
export const MOST_FITTED_VARIABLES = 3;
const FIT_LIMITS = { tolerance: 1e-4, rank: 24 };
const WORST_FIT = 1e-3;

function joined(a: SampledProduct, b: SampledProduct): SampledProduct {
  const factors = new Map(a.factors);
  for (const [name, values] of b.factors) {
    const both = values.slice();
    const other = factors.get(name);
    if (other) multiplyEntries(both, other);
    factors.set(name, both);
  }
  return { coefficient: a.coefficient * b.coefficient, factors };
}

/** A formula at all combinations of the variables' values, or an error that names it. */
export function finiteOnGrid(
  formula: Expression,
  lines: ReadonlyMap<string, Float64Array>,
): Float64Array {
  const [values] = onProductGrid([formula], lines);
  if (values.every(Number.isFinite)) return values;
  const names = [...lines.keys()].join(' and ');
  throw new NagumoError('input', `${format(formula)} is not finite everywhere in the box.`, {
    remedy: `Keep ${names} where it is, by "bounds" or the solver's "box".`,
  });
}

/** Puts separated formulas on the nodes, and fits those factors that hold several variables. */
export class Sampler {
  /** The largest so far, relative to the size of what was fitted. */
  fitError = 0;
  private readonly known = new Map<Expression, SampledProduct[]>();

  constructor(private readonly nodes: ReadonlyMap<string, Float64Array>) {}

  *sample(sum: readonly Product[]): Work<SampledProduct[]> {
    const result: SampledProduct[] = [];
    for (const { coefficient, factors } of sum) {
      let expanded: SampledProduct[] = [{ coefficient, factors: new Map() }];
      for (const factor of factors) {
        const terms = this.known.get(factor) ?? (yield* this.sampleFactor(factor));
        this.known.set(factor, terms);
        expanded = expanded.flatMap((a) => terms.map((b) => joined(a, b)));
      }
      result.push(...expanded);
    }
    return result;
  }

  /** Values on a full grid as a CP tensor. `what` names them if that fails. */
  *fit(values: Float64Array, shape: readonly number[], what: string): Work<Tensor> {
    if (shape.length === 1) return [{ rows: 1, columns: shape[0], values }];
    const { tensor, error } = yield* fitTensor(values, shape, FIT_LIMITS, new Random(0));
    if (error > WORST_FIT) {
      const misfit = `${FIT_LIMITS.rank} products miss it by ${rounded(100 * error)}%`;
      throw new NagumoError('input', `The tensor method cannot separate ${what}: ${misfit}.`, {
        remedy: 'Use another method, such as monte-carlo.',
      });
    }
    this.fitError = Math.max(this.fitError, error);
    return tensor;
  }

  private *sampleFactor(factor: Expression): Work<SampledProduct[]> {
    const variables = symbolsOf(factor);
    const lines = new Map([...this.nodes].filter(([name]) => variables.has(name)));
    const names = [...lines.keys()];
    const values = finiteOnGrid(factor, lines);
    if (names.length === 0) return [{ coefficient: values[0], factors: new Map() }];
    const shape = [...lines.values()].map((line) => line.length);
    const tensor = yield* this.fit(values, shape, format(factor));
    return Array.from({ length: rankOf(tensor) }, (_, term) => ({
      coefficient: 1,
      factors: new Map(names.map((name, mode) => [name, rowOf(tensor[mode], term)])),
    }));
  }
}
