// Multiplication by a function h without aliasing. Its values at the nodes alone would miss or
// exaggerate a feature that is narrower than their spacing, and nothing in the density would show it.
import { at, fromRows, matrixOf, rowProducts, transpose, type Matrix } from '../dense/matrix.js';
import { clenshawCurtis, type Axis, type Range, type UnitRule } from './axis.js';

const FINE_POINTS = 1025;
let knownRule: UnitRule | undefined;
const fineRule = (): UnitRule => (knownRule ??= clenshawCurtis(FINE_POINTS));

export function finePoints([low, high]: Range): Float64Array {
  return fineRule().nodes.map((s) => ((1 - s) * low + (1 + s) * high) / 2);
}

/** From h at the `finePoints` to Galerkin's matrix ∫ h·ℓᵢ·ℓⱼ / wᵢ. */
export function galerkinMultiplier(axis: Axis): (h: Float64Array) => Matrix {
  const { range, weights } = axis;
  const halfLength = (range[1] - range[0]) / 2;
  const fineWeights = fineRule().weights.map((weight) => weight * halfLength);
  const cardinals = transpose(fromRows([...finePoints(range)].map((x) => axis.cardinals(x))));
  return (h) => {
    const tests = matrixOf(
      weights.length,
      FINE_POINTS,
      (i, k) => (h[k] * fineWeights[k] * at(cardinals, i, k)) / weights[i],
    );
    return rowProducts(tests, cardinals);
  };
}
