import type { Part } from '../cp/part.js';
import type { Tensor } from '../cp/tensor.js';
import { fromRows, identity, matrixOf, type Matrix } from '../dense/matrix.js';
import type { SampledProduct } from '../formulas/sample.js';
import type { Axis } from '../grid/axis.js';
import type { DifferentialTerm } from './operator.js';
import type { Side } from './side.js';
import type { Wall } from './walls.js';

/** One block of fields over one window of time, or at rest. The modes are the sides, then time. */
export interface Posed {
  readonly sides: readonly Side[];
  /** Their sum applied to the density is to vanish. With a window, −∂/∂t is among them. */
  readonly terms: readonly DifferentialTerm[];
  /** The fields whose functions in the terms are given at the `finePoints`, not at the nodes. */
  readonly finelySampled: ReadonlySet<string>;
  /** Their data are given at the nodes. */
  readonly walls: readonly Wall<SampledProduct>[];
  readonly window?: Window;
}

export interface Window {
  readonly axis: Axis;
  readonly start: Tensor;
  /** Before this time the density may be rougher than the nodes resolve, as it is at a point start. */
  readonly smoothFrom: number;
}

export interface Objective {
  readonly parts: readonly Part[];
  /** For each side, the nodal values of each unknown, as columns. */
  readonly bases: readonly Matrix[];
}

export const ones = (count: number): Matrix => matrixOf(1, count, () => 1);

/** |(maps ⊗ P)·U − start|², where P picks the first time. */
export function startPart(
  weight: number,
  maps: readonly Matrix[],
  time: Axis,
  start: Tensor,
): Part {
  const first = fromRows([time.cardinals(time.nodes[0])]);
  const target = [...start, matrixOf(start[0].rows, 1, () => 1)];
  return { weight, terms: [{ coefficient: 1, matrices: [...maps, first] }], target };
}

/** |B·U − 1|², where B takes the integral over the box at each time. */
export function massPart(weight: number, integrals: readonly Matrix[], time?: Axis): Part {
  const matrices = time ? [...integrals, identity(time.nodes.length)] : integrals;
  return {
    weight,
    terms: [{ coefficient: 1, matrices }],
    target: matrices.map(({ rows }) => ones(rows)),
  };
}
