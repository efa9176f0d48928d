import { invertBlock } from '../linear/block-inverse.js';
import { phisOfPairs } from './phi-of-pairs.js';
import { matrixPhis, scalarPhis } from './phi.js';
import { multiplyInto } from './small-matrix.js';

/** Small matrices of one width, one after another. */
export interface MatrixList {
  readonly width: number;
  readonly entries: Float64Array;
}

/** What a scheme may do with functions of L, whether they are held as values or as formulas. */
export interface ModeFunction {
  /** this + weight·other, where a number stands for that multiple of the identity. */
  plus(other: ModeFunction | number, weight?: number): ModeFunction;
  times(other: ModeFunction | number): ModeFunction;
  inverse(): ModeFunction;
  exp(): ModeFunction;
  /** φ₀ = exp, φ₁, … of this, up to the highest index. */
  phis(highest: number): ModeFunction[];
}

function phisOfScalars(values: Float64Array, highest: number): Float64Array[] {
  const results = Array.from({ length: highest + 1 }, () => new Float64Array(values.length));
  const phis = new Float64Array(highest + 1);
  for (let i = 0; i < values.length; i++) {
    scalarPhis(values[i], phis);
    for (let k = 0; k <= highest; k++) results[k][i] = phis[k];
  }
  return results;
}

function phisOfMatrices({ width, entries }: MatrixList, highest: number): Float64Array[] {
  if (width === 2) return phisOfPairs(entries, highest);
  const results = Array.from({ length: highest + 1 }, () => new Float64Array(entries.length));
  const phisOf = matrixPhis(width, highest);
  for (let start = 0; start < entries.length; start += width * width) {
    const phis = phisOf(entries.subarray(start, start + width * width));
    for (let k = 0; k <= highest; k++) results[k].set(phis[k], start);
  }
  return results;
}

/**
 * A function of the linear operator L, held as its value on each distinct mode. It lets a scheme's
 * coefficients be written once, whether modes carry numbers or small matrices.
 */
export class OperatorFunction implements ModeFunction {
  constructor(readonly blocks: readonly MatrixList[]) {}

  plus(other: OperatorFunction | number, weight = 1): OperatorFunction {
    return this.map(({ width, entries }, result, block) => {
      if (typeof other !== 'number') {
        const addend = other.blocks[block].entries;
        for (let e = 0; e < entries.length; e++) result[e] = entries[e] + weight * addend[e];
        return;
      }
      result.set(entries);
      for (let start = 0; start < entries.length; start += width * width) {
        for (let i = 0; i < width; i++) result[start + i * width + i] += weight * other;
      }
    });
  }

  times(other: OperatorFunction | number): OperatorFunction {
    return this.map(({ width, entries }, result, block) => {
      if (typeof other === 'number') {
        for (let e = 0; e < entries.length; e++) result[e] = other * entries[e];
        return;
      }
      for (let start = 0; start < entries.length; start += width * width) {
        multiplyInto(result, entries, other.blocks[block].entries, width, start);
      }
    });
  }

  inverse(): OperatorFunction {
    return this.map(({ width, entries }, result) => {
      if (width === 1) {
        for (let e = 0; e < entries.length; e++) result[e] = 1 / entries[e];
        return;
      }
      const exchanges = new Int32Array(width);
      result.set(entries);
      for (let start = 0; start < entries.length; start += width * width) {
        const end = start + width * width;
        if (!invertBlock(result, start, width, exchanges)) result.fill(NaN, start, end);
      }
    });
  }

  exp(): OperatorFunction {
    return this.phis(0)[0];
  }

  phis(highest: number): OperatorFunction[] {
    const byBlock = this.blocks.map((list) =>
      list.width === 1 ? phisOfScalars(list.entries, highest) : phisOfMatrices(list, highest),
    );
    return Array.from(
      { length: highest + 1 },
      (_, k) =>
        new OperatorFunction(
          this.blocks.map(({ width }, b) => ({ width, entries: byBlock[b][k] })),
        ),
    );
  }

  private map(
    fill: (list: MatrixList, result: Float64Array, block: number) => void,
  ): OperatorFunction {
    return new OperatorFunction(
      this.blocks.map((list, block) => {
        const entries = new Float64Array(list.entries.length);
        fill(list, entries, block);
        return { width: list.width, entries };
      }),
    );
  }
}
