import type { AxisBasis, Transform, TransformSpec } from '@nagumo/core';
import { demand } from '../check.js';

/** One stored coefficient, as the contract defines it. */
export interface StoredMode {
  readonly numbers: readonly number[];
  /** Padding, or a mode that is always 0. */
  readonly unused: boolean;
  /** 2 if it also stands for a conjugate that is not stored. */
  readonly copies: number;
}

export function nodeCount({ shape }: TransformSpec): number {
  return shape.reduce((product, n) => product * n, 1);
}

/** Reads the layout from `modeNumbers`, and demands that it holds every mode. */
export function storedModes(spec: TransformSpec, transform: Transform): StoredMode[] {
  const { shape, bases } = spec;
  const byAxis = shape.map((_, axis) => transform.modeNumbers(axis));
  byAxis.forEach((numbers, axis) => {
    demand(numbers.length === transform.modes, `Axis ${axis} lacks a number for each mode.`);
    const n = shape[axis];
    const inRange = (m: number): boolean =>
      bases[axis] === 'fourier' ? -n < 2 * m && 2 * m <= n : 0 <= m && m < n;
    demand(numbers.every(inRange), `Axis ${axis} has a mode number out of range.`);
  });

  // Axes of one or two nodes have no negative modes to leave out, so they tell nothing.
  const halved = bases.findIndex((basis, axis) => {
    return basis === 'fourier' && shape[axis] > 2 && byAxis[axis].every((m) => m >= 0);
  });
  const seen = new Set<string>();
  let covered = 0;
  const modes = Array.from({ length: transform.modes }, (_, index): StoredMode => {
    const numbers = byAxis.map((axisNumbers) => axisNumbers[index]);
    const isPadding = seen.has(numbers.join());
    seen.add(numbers.join());
    const copies = halved >= 0 && (2 * numbers[halved]) % shape[halved] !== 0 ? 2 : 1;
    if (!isPadding) covered += copies;
    const vanishes = numbers.some((m, axis) => isAlwaysZero(bases[axis], shape[axis], m));
    return { numbers, unused: isPadding || vanishes, copies };
  });
  demand(covered === nodeCount(spec), `The layout holds ${covered} of ${nodeCount(spec)} modes.`);
  return modes;
}

/** The real part of Σ c·(product of the axes' modes) at every node, term by term. */
export function sumModes(
  spec: TransformSpec,
  modes: readonly StoredMode[],
  coefficients: Float64Array,
): Float64Array {
  const values = new Float64Array(nodeCount(spec));
  modes.forEach(({ numbers, unused, copies }, index) => {
    if (unused) return;
    const re = copies * coefficients[index];
    const im = spec.bases.includes('fourier') ? copies * coefficients[modes.length + index] : 0;
    for (let node = 0; node < values.length; node++) {
      const { amplitude, angle } = modeAtNode(spec, numbers, node);
      values[node] += amplitude * (re * Math.cos(angle) - im * Math.sin(angle));
    }
  });
  return values;
}

export function isOnOddWall(spec: TransformSpec, node: number): boolean {
  return indicesOf(spec, node).some((j, axis) => {
    const basis = spec.bases[axis];
    if (basis === 'fourier' || basis.nodes === 'centres') return false;
    const last = spec.shape[axis] - 1;
    return (j === 0 && basis.lower === 'odd') || (j === last && basis.upper === 'odd');
  });
}

function indicesOf({ shape }: TransformSpec, node: number): number[] {
  let rest = node;
  return shape.map((n) => {
    const j = rest % n;
    rest = (rest - j) / n;
    return j;
  });
}

/** The product of the axes' modes, as amplitude·exp(i·angle). */
function modeAtNode(
  spec: TransformSpec,
  numbers: readonly number[],
  node: number,
): { amplitude: number; angle: number } {
  let amplitude = 1;
  let angle = 0;
  indicesOf(spec, node).forEach((j, axis) => {
    const basis = spec.bases[axis];
    const n = spec.shape[axis];
    const m = numbers[axis];
    if (basis === 'fourier') {
      angle += (2 * Math.PI * ((m * j) % n)) / n;
      return;
    }
    const s = basis.nodes === 'centres' ? (j + 0.5) / n : j / (n - 1);
    let halfWaves = basis.lower === basis.upper ? m : m + 0.5;
    if (basis.lower === 'odd' && halfWaves === 0) halfWaves = n;
    const wave = basis.lower === 'even' ? Math.cos : Math.sin;
    amplitude *= wave(Math.PI * halfWaves * s);
  });
  return { amplitude, angle };
}

function isAlwaysZero(basis: AxisBasis, n: number, m: number): boolean {
  if (basis === 'fourier' || basis.nodes === 'centres') return false;
  const oddWalls = [basis.lower, basis.upper].filter((parity) => parity === 'odd').length;
  return (m === n - 1 && oddWalls > 0) || (m === 0 && oddWalls === 2);
}
