import { multiply } from '@nagumo/equations';
import { wavenumberOf, type NodalLayout } from '@nagumo/numerics/internal';
import type { KernelSymbol } from './kernel/symbol.js';

/** Applies D, the Fourier multiplier m(k), to values at the nodes, in place. */
export type NonlocalOperator = (values: Float64Array) => void;

export function nonlocalOperator(layout: NodalLayout, kernel: KernelSymbol): NonlocalOperator {
  const { scope, shape, problem } = layout;
  const transform = scope.backend.transform({ shape, bases: shape.map(() => 'fourier') });
  const { modes, parts } = transform;

  const squares = new Float64Array(modes);
  problem.axes.forEach((axis, index) => {
    transform.modeNumbers(index).forEach((m, mode) => {
      squares[mode] += wavenumberOf(axis, 'fourier', m) ** 2;
    });
  });
  // A quadrature is done once for each distinct |k|.
  const known = new Map<number, number>();
  const multipliers = squares.map((square) => {
    const value = known.get(square) ?? kernel.multiplier(Math.sqrt(square));
    known.set(square, value);
    return value;
  });

  const coefficients = scope.backend.allocate(parts * modes);
  const multiplier = scope.read({ from: scope.store(multipliers) });
  const offsets = Array.from({ length: parts }, (_, part) => part * modes);
  const scale = scope.compile(
    [modes],
    offsets.map((offset) => ({
      to: coefficients,
      offset,
      formula: multiply(multiplier, scope.read({ from: coefficients, offset })),
    })),
  );
  return (values) => {
    transform.forward(values, coefficients);
    scale(0, coefficients);
    transform.inverse(coefficients, values);
  };
}
