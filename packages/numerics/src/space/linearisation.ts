import type { Expression } from '@nagumo/core';
import { fold, symbolsOf } from '@nagumo/equations';
import { operations, samplerOf } from '@nagumo/equations/internal';
import type { Sample } from './samples.js';

/** A formula's value on a uniform state, and on that state plus a small wave. */
type Pair = readonly [uniform: number, disturbed: number];

function respond(
  formula: Expression,
  sample: Sample,
  field: string,
  amplitude: number,
  wavenumbers: readonly number[],
): Pair {
  return fold<Pair>(formula, (node, args) => {
    if (node.kind === 'constant') return [node.value, node.value];
    if (node.kind === 'symbol') {
      const value = sample[node.name];
      return [value, node.name === field ? value + amplitude : value];
    }
    if (node.kind === 'data') {
      const value = samplerOf(node)(...args.map((pair) => pair[0]));
      return [value, value];
    }
    if (node.kind === 'apply' || node.kind === 'function') {
      const f = node.kind === 'apply' ? operations[node.operation] : node.evaluate;
      return [f(...args.map((pair) => pair[0])), f(...args.map((pair) => pair[1]))];
    }
    const wave = args[0][1] - args[0][0];
    if (node.kind === 'derivative') {
      const sign = node.order % 4 >= 2 ? -1 : 1;
      return [0, sign * wavenumbers[node.axis] ** node.order * wave];
    }
    if (node.name !== 'fractional_laplacian') return args[0];
    return [0, -(Math.hypot(...wavenumbers) ** args[1][0]) * wave];
  });
}

/**
 * The Jacobian, row by row, of the formulas for a wave on a uniform state, by differences. Factors
 * of i are left out, so it gives sizes only. With wavenumbers of 0 it is the reaction's Jacobian.
 */
export function waveJacobian(
  formulas: readonly Expression[],
  fields: readonly string[],
): (sample: Sample, wavenumbers: readonly number[]) => number[][] {
  const inputs = formulas.map(symbolsOf);
  return (sample, wavenumbers) => {
    const largest = Math.max(1, ...wavenumbers) ** 2;
    return formulas.map((formula, row) =>
      fields.map((field) => {
        if (!inputs[row].has(field)) return 0;
        const amplitude = (1e-7 * (Math.abs(sample[field]) + 1e-3)) / Math.min(largest, 1e3);
        const [uniform, disturbed] = respond(formula, sample, field, amplitude, wavenumbers);
        const slope = (disturbed - uniform) / amplitude;
        return Number.isFinite(slope) ? slope : 0;
      }),
    );
  };
}

const LARGEST_TO_SQUARE = 40;

/** By Gelfand's formula, ‖Aⁿ‖^(1/n) for a power of two n; for a large matrix, the bound ‖A‖. */
export function spectralRadius(matrix: readonly (readonly number[])[], n = 32): number {
  const normOf = (a: typeof matrix): number =>
    a.reduce(
      (norm, row) =>
        Math.max(
          norm,
          row.reduce((sum, x) => sum + Math.abs(x), 0),
        ),
      0,
    );
  let power = matrix;
  let norm = normOf(power);
  let radius = norm;
  if (matrix.length > LARGEST_TO_SQUARE) return radius;
  for (let exponent = 2; exponent <= n && norm > 0; exponent *= 2) {
    const unit = power.map((row) => row.map((x) => x / norm));
    power = unit.map((row) =>
      row.map((_, j) => row.reduce((sum, x, k) => sum + x * unit[k][j], 0)),
    );
    norm = normOf(power);
    radius *= norm ** (1 / exponent);
  }
  return radius;
}
