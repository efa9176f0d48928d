import {
  modesOfMatrix,
  tensorBasis,
  type FieldBasis,
  type NodalLayout,
} from '@nagumo/numerics/internal';
import { lineMatrix, type LineScheme } from './line-schemes.js';
import { spacingsOf } from './scheme.js';

/** The eigenbasis of a Riesz scheme, built once for each order. No derivative is diagonal in it. */
export function lineBases(layout: NodalLayout, scheme: LineScheme): (alpha: number) => FieldBasis {
  const built = new Map<number, FieldBasis>();
  function build(alpha: number): FieldBasis {
    const axes = spacingsOf(layout.problem).map((spacing, axis) => {
      const rows = lineMatrix(scheme, layout.shape[axis], alpha);
      const weights = rows.map((row) => new Map(row.map((w) => w / spacing ** alpha).entries()));
      const modes = modesOfMatrix(weights, [...rows.keys()].slice(1, -1));
      if (modes.pairs.length > 0) throw new Error(`The ${scheme} scheme has complex eigenvalues.`);
      return modes;
    });
    const { transform } = tensorBasis({ layout, scope: layout.scope }, axes);
    const eigenvalues = Float64Array.from(
      axes.reduce((sums, { real }) => real.flatMap((value) => sums.map((sum) => sum + value)), [0]),
    );
    return {
      transform,
      multiplier: (_, order) => ({
        values: order === undefined ? eigenvalues.map(() => 1) : eigenvalues,
        imaginary: false,
      }),
    };
  }
  return (alpha) => {
    const basis = built.get(alpha) ?? build(alpha);
    built.set(alpha, basis);
    return basis;
  };
}
