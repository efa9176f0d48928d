import type { Expression } from './expression.js';

/**
 * Which node stands in for one beyond an end of an axis with nodes 0 … n − 1. Node −1 is read as
 * n − 1 (`wrap`), as 0 (`mirror-face`) or as 1 (`mirror-node`), and likewise further out and at
 * the upper end. The rule is repeated until it lands inside.
 */
export type Edge = 'wrap' | 'mirror-face' | 'mirror-node';

/** The element `array[offset + Σ strides[a]·(i[a] + shift[a])]` for the node i of a kernel's box. */
export interface ArrayAccess {
  /** An index into the arrays given to `run`. */
  readonly array: number;
  readonly offset?: number;
  /** By default dense, with the first axis fastest. A stride of 0 repeats a value along an axis. */
  readonly strides?: readonly number[];
}

export interface ArrayRead extends ArrayAccess {
  readonly shift?: readonly number[];
  /** For each axis. Without a rule, a shifted read goes past the box, as into a padded array. */
  readonly edges?: readonly (Edge | undefined)[];
}

export interface KernelOutput extends ArrayAccess {
  readonly formula: Expression;
  /**
   * Lets a backend add the products in the formula's outermost sum without rounding them first.
   * All nodes are treated alike, but the last bit may then differ between machines.
   */
  readonly mayContract?: boolean;
}

/**
 * Pointwise formulas, evaluated at every node of a box. At a node, all reads precede all writes,
 * so an output may overwrite an element that only this node reads. Nodes run in any order.
 * Formulas hold constants, symbols, operations and functions; equal parts are evaluated once.
 */
export interface KernelSpec {
  /** One to three sizes. */
  readonly shape: readonly number[];
  /** The symbols that vary from node to node. Those that no formula uses cost nothing. */
  readonly reads: ReadonlyMap<string, ArrayRead>;
  /** The other symbols, in the order of their values in `run`. */
  readonly scalars: readonly string[];
  readonly outputs: readonly KernelOutput[];
}

export interface Kernel {
  /** Each array must come from the same backend's `allocate`, or be a subarray of one that does. */
  run(arrays: readonly Float64Array[], scalars: ArrayLike<number>): void;
}

/**
 * Makes kernels whose calls may be put off, so that several can work on one part of the box while
 * it is in the cache. The results are those of the calls in order. The kernels have one shape. An
 * array that any of them writes is a stack of whole boxes to them all: strides are dense, offsets
 * are multiples of the box's size, and every shift has an edge rule.
 */
export interface KernelQueue {
  kernel(spec: KernelSpec): Kernel;
  /** Completes all calls. Until then, nothing else may read or write their arrays. */
  finish(): void;
}
