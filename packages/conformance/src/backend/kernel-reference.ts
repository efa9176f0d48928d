import type { ArrayRead, Backend, Edge, Expression, KernelSpec } from '@nagumo/core';
import { fold } from '@nagumo/equations';
import { operations } from '@nagumo/equations/internal';
import { demand } from '../check.js';

function standIn(index: number, size: number, edge: Edge | undefined): number {
  if (edge === undefined || (index >= 0 && index < size)) return index;
  if (size === 1) return 0;
  if (edge === 'wrap') return standIn(index - Math.sign(index) * size, size, edge);
  const halfGap = edge === 'mirror-face' ? 0.5 : 0;
  const mirror = index < 0 ? -halfGap : size - 1 + halfGap;
  return standIn(2 * mirror - index, size, edge);
}

function elementOf(access: ArrayRead, shape: readonly number[], node: readonly number[]): number {
  let element = access.offset ?? 0;
  let dense = 1;
  shape.forEach((size, axis) => {
    const index = standIn(node[axis] + (access.shift?.[axis] ?? 0), size, access.edges?.[axis]);
    element += (access.strides?.[axis] ?? dense) * index;
    dense *= size;
  });
  return element;
}

function* nodesOf([nx, ny = 1, nz = 1]: readonly number[]): Generator<number[]> {
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) yield [i, j, k];
  }
}

function evaluate(formula: Expression, valueOf: (symbol: string) => number): number {
  return fold<number>(formula, (node, args) => {
    if (node.kind === 'constant') return node.value;
    if (node.kind === 'symbol') return valueOf(node.name);
    if (node.kind === 'apply') return operations[node.operation](...args);
    demand(node.kind === 'function', `A kernel cannot hold a node of kind ${node.kind}.`);
    return node.evaluate(...args);
  });
}

/** The arrays after a kernel's run, worked out one node at a time straight from the contract. */
function expectedArrays(
  spec: KernelSpec,
  before: readonly ArrayLike<number>[],
  scalars: readonly number[],
): Float64Array[] {
  const after = before.map((array) => Float64Array.from(array));
  for (const node of nodesOf(spec.shape)) {
    const valueOf = (name: string): number => {
      const read = spec.reads.get(name);
      if (!read) return scalars[spec.scalars.indexOf(name)];
      return before[read.array][elementOf(read, spec.shape, node)];
    };
    for (const output of spec.outputs) {
      after[output.array][elementOf(output, spec.shape, node)] = evaluate(output.formula, valueOf);
    }
  }
  return after;
}

export function copyInto(backend: Backend, values: ArrayLike<number>): Float64Array {
  const array = backend.allocate(values.length);
  array.set(values);
  return array;
}

/** Different whole numbers in no order: sums and products of a few are exact in any order. */
export function scrambled(length: number, seed = 1): number[] {
  return Array.from({ length }, (_, i) => ((i + 101 * seed) * 7919) % 100_003);
}

export interface KernelTrial {
  readonly spec: KernelSpec;
  /** What the arrays hold before the run. */
  readonly arrays: readonly ArrayLike<number>[];
  readonly scalars?: readonly number[];
  /** Relative. By default, values must be equal. */
  readonly tolerance?: number;
  readonly label?: string;
}

/** Runs a kernel and compares every element of every array, written or not, with the reference. */
export function demandAgreement(backend: Backend, trial: KernelTrial): void {
  const { spec, scalars = [], tolerance = 0, label = `shape [${spec.shape.join(', ')}]` } = trial;
  const arrays = trial.arrays.map((values) => copyInto(backend, values));
  backend.kernel(spec).run(arrays, scalars);
  expectedArrays(spec, trial.arrays, scalars).forEach((expected, array) => {
    expected.forEach((wanted, i) => {
      const found = arrays[array][i];
      const slack = tolerance * Math.abs(wanted) + Number.MIN_VALUE;
      const near = Number.isFinite(wanted) && wanted !== 0 && Math.abs(found - wanted) <= slack;
      if (Object.is(found, wanted) || near) return;
      demand(false, `${label}: element ${i} of array ${array} is ${found}, not ${wanted}.`);
    });
  });
}
