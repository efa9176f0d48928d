// Where a node's elements lie, as WGSL expressions in its indices i0, i1 and i2.
import type { ArrayRead, Edge } from '@nagumo/core';
import { denseStrides } from '@nagumo/numerics/internal';

/** Continued by an edge rule, the indices of an axis repeat, and a mirror folds each period once. */
export const EDGE_FUNCTIONS = `
fn wrapped(i: i32, period: i32) -> i32 { return select(i, i - period, i >= period); }
fn folded(i: i32, twice_mirror: i32) -> i32 { return min(i, twice_mirror - i); }`;

function indexAlong(axis: number, size: number, shift: number, edge?: Edge): string {
  if (shift === 0) return `i${axis}`;
  if (edge === undefined) return `(i${axis} + (${shift}))`;
  if (size === 1) return '0';
  const period = { wrap: size, 'mirror-face': 2 * size, 'mirror-node': 2 * size - 2 }[edge];
  const phase = `wrapped(i${axis} + ${((shift % period) + period) % period}, ${period})`;
  if (edge === 'wrap') return phase;
  return `folded(${phase}, ${edge === 'mirror-face' ? period - 1 : period})`;
}

/** The element's distance from the start of its array. */
export function elementOf(access: ArrayRead, shape: readonly number[]): string {
  const { offset = 0, strides, shift, edges } = access;
  const terms = denseStrides(shape).map((dense, axis) => {
    const index = indexAlong(axis, shape[axis], shift?.[axis] ?? 0, edges?.[axis]);
    return `(${strides?.[axis] ?? dense}) * ${index}`;
  });
  return [`(${offset})`, ...terms].join(' + ');
}

/** Statements that find the indices from the number `node`, in which the first axis is fastest. */
export function indexStatements(shape: readonly number[]): string[] {
  return denseStrides(shape).map(
    (stride, axis) => `let i${axis} = i32(node / ${stride}u % ${shape[axis]}u);`,
  );
}
