import type { Bins, Moments } from '@nagumo/numerics';
import { contract, scaleTerms, type Tensor } from '../cp/tensor.js';
import { applied, at, fromRows, product, rowProducts, transpose, zeros } from '../dense/matrix.js';
import type { Matrix } from '../dense/matrix.js';
import type { Gaussian } from '../formulas/gaussian.js';
import { cardinalIntegrals } from '../grid/axis.js';
import { marginalOf, momentsOf, termMasses, unitsOf, type BlockMoments } from './moments.js';
import type { Side } from './side.js';

/** For some fields, by name, the weights that integrate a function of that field. */
export type Functional = ReadonlyMap<string, Float64Array>;

interface BlockState {
  readonly sides: readonly Side[];
  readonly density: Tensor;
  /** Of the moments, in standard deviations. */
  readonly error: number;
  readonly moments: BlockMoments;
}

/** For each bin, the weights that integrate over it. */
function binWeights({ axis }: Side, { range, count }: Bins): Matrix {
  const width = (range[1] - range[0]) / count;
  const panels = Math.ceil((4 * axis.nodes.length * width) / (axis.range[1] - axis.range[0]));
  return fromRows(
    Array.from({ length: count }, (_, bin) => {
      const low = range[0] + bin * width;
      return cardinalIntegrals(axis, [low, low + width], Math.min(panels, 1000));
    }),
  );
}

/** The whole density at one time: the product of its blocks, each scaled to the mass 1. */
export class Snapshot {
  readonly blocks: readonly BlockState[];

  constructor(
    private readonly names: readonly string[],
    blocks: readonly Omit<BlockState, 'moments'>[],
  ) {
    this.blocks = blocks.map((block) => ({
      ...block,
      moments: momentsOf(block.density, block.sides),
    }));
  }

  moments(): Gaussian {
    const count = this.names.length;
    const mean = new Float64Array(count);
    const covariance = zeros(count, count);
    for (const { sides, moments } of this.blocks) {
      const fields = sides.map(({ name }) => this.names.indexOf(name));
      fields.forEach((field, i) => {
        mean[field] = moments.mean[i];
        fields.forEach(
          (other, j) => (covariance.values[field * count + other] = at(moments.covariance, i, j)),
        );
      });
    }
    return { mean, covariance };
  }

  /** The estimated errors of the means and of the variances, by field. */
  errors(): NonNullable<Moments['errors']> {
    const [mean, variance] = [0, 1].map(() => new Float64Array(this.names.length));
    for (const { sides, moments, error } of this.blocks) {
      unitsOf(moments, sides).forEach((unit, mode) => {
        const field = this.names.indexOf(sides[mode].name);
        mean[field] = error * unit;
        variance[field] = error * unit * unit;
      });
    }
    return { mean, variance };
  }

  expectation(functional: Functional): number {
    return this.blocks.reduce((result, { sides, density, moments }) => {
      const weights = sides.map(({ name, axis }) => functional.get(name) ?? axis.weights);
      return (result * contract(density, weights)) / moments.mass;
    }, 1);
  }

  shares(bins: readonly Bins[]): Float64Array {
    const [first, second] = bins.map((ofField) => {
      const name = this.names[ofField.field];
      const { block, mode } = this.find(name);
      return { block, mode, weights: binWeights(block.sides[mode], ofField) };
    });
    const alone = ({ block, mode, weights }: typeof first): Float64Array =>
      applied(weights, marginalOf(block.density, block.sides, mode)).map(
        (share) => share / block.moments.mass,
      );
    if (!second) return alone(first);
    if (first.block !== second.block) {
      return product(transpose(fromRows([alone(second)])), fromRows([alone(first)])).values;
    }
    const { block } = first;
    const masses = termMasses(block.density, block.sides, [first.mode, second.mode]).map(
      (mass) => mass / block.moments.mass,
    );
    const columns = rowProducts(first.weights, scaleTerms(block.density[first.mode], masses));
    return rowProducts(rowProducts(second.weights, block.density[second.mode]), columns).values;
  }

  private find(name: string): { block: BlockState; mode: number } {
    for (const block of this.blocks) {
      const mode = block.sides.findIndex((side) => side.name === name);
      if (mode >= 0) return { block, mode };
    }
    throw new Error(`No block holds ${name}.`);
  }
}
