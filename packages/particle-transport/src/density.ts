import { NagumoError, rounded, type Network, type Problem } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import type { NodalLayout } from '@nagumo/numerics/internal';

/** A node with less than this share of the greatest density is empty. */
const EMPTY_SHARE = 1e-12;
const SAMPLES = 512;

export function densityAt(problem: Problem, network: Network, position: readonly number[]): number {
  const scope = { ...problem.parameters };
  problem.axes.forEach(({ name }, axis) => (scope[name] = position[axis]));
  return evaluate(network.density, scope);
}

/** The greatest density at some hundreds of nodes, spread evenly over the box. */
export function sampledPeakDensity(problem: Problem, network: Network): number {
  const perAxis = Math.round(SAMPLES ** (1 / problem.axes.length));
  let positions: number[][] = [[]];
  for (const { range, size } of problem.axes) {
    const count = Math.min(size, perAxis);
    const coordinates = Array.from({ length: count }, (_, i) => {
      const node = Math.floor((i * size) / count);
      return range[0] + ((range[1] - range[0]) * node) / size;
    });
    positions = positions.flatMap((position) => coordinates.map((x) => [...position, x]));
  }
  const densities = positions.map((position) => densityAt(problem, network, position));
  return Math.max(0, ...densities.filter(Number.isFinite));
}

export interface Density {
  /** At the nodes; exactly 0 at the empty ones. */
  readonly values: Float64Array;
  readonly peak: number;
  isEmpty(value: number): boolean;
}

export function densityOnGrid(layout: NodalLayout, network: Network): Density {
  const { scope, cells, shape, problem } = layout;
  const values = scope.backend.allocate(cells);
  scope.compile(shape, [{ to: values, formula: layout.atNodes(network.density) }])(0, values);

  const peak = values.reduce((greatest, value) => (value > greatest ? value : greatest), 0);
  const floor = EMPTY_SHARE * peak;
  const fault = values.find((value) => !(value >= -floor && value < Infinity));
  if (fault !== undefined || peak === 0) {
    const found = fault === undefined ? 'is 0 everywhere' : `is ${rounded(fault)} at some node`;
    throw new NagumoError('input', `The density of the network ${found}.`, {
      place: problem.places?.['network.density'],
      remedy: 'It must be finite, nowhere negative, and positive somewhere.',
    });
  }
  const isEmpty = (value: number): boolean => value <= floor;
  values.forEach((value, node) => (values[node] = isEmpty(value) ? 0 : value));
  return { values, peak, isEmpty };
}
