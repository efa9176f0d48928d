import type { Axis, Grid, GridAxis, OptionSpec, Problem, WallBasis } from '@nagumo/core';

/** Where the nodes of an axis with walls lie: at the centres of cells, or from wall to wall. */
export type NodePlacement = WallBasis['nodes'];

export const nodesOption: OptionSpec = {
  summary:
    'where nodes lie between walls: at cell centres (the default), or on vertices from wall to wall',
  takes: ['centres', 'vertices'],
};

export function placementOf({ solver }: Problem): NodePlacement {
  return solver.nodes === 'vertices' ? 'vertices' : 'centres';
}

export const product = (values: readonly number[]): number => values.reduce((a, b) => a * b, 1);

/** The strides of a dense array, first axis fastest. */
export function denseStrides(shape: readonly number[]): number[] {
  return shape.map((_, axis) => product(shape.slice(0, axis)));
}

/** Where a node of a grid lies. A tree's nodes have three coordinates. */
export function coordinatesOf({ axes, compartments }: Grid, node: number): number[] {
  if (compartments) return [compartments.x[node], compartments.y[node], compartments.z[node]];
  const strides = denseStrides(axes.map(({ nodes }) => nodes.length));
  return axes.map(({ nodes }, axis) => nodes[Math.floor(node / strides[axis]) % nodes.length]);
}

export function spacingOf({ range, size, walls }: Axis, placement: NodePlacement): number {
  const cells = walls && placement === 'vertices' ? size - 1 : size;
  return (range[1] - range[0]) / cells;
}

/** The position of node j, which need not be whole or inside the axis. */
export function positionOf(axis: Axis, placement: NodePlacement, j: number): number {
  const [lower, upper] = axis.range;
  if (!axis.walls) return lower + ((upper - lower) * j) / axis.size;
  if (placement === 'centres') return lower + ((upper - lower) * (j + 0.5)) / axis.size;
  return j === axis.size - 1 ? upper : lower + ((upper - lower) * j) / (axis.size - 1);
}

export function uniformAxis(axis: Axis, placement: NodePlacement): GridAxis {
  const { name, range, size, walls } = axis;
  const spacing = spacingOf(axis, placement);
  const weights = new Float64Array(size).fill(spacing);
  if (walls && placement === 'vertices') weights[0] = weights[size - 1] = spacing / 2;
  const nodes = Float64Array.from({ length: size }, (_, j) => positionOf(axis, placement, j));
  return { name, range, periodic: !walls, nodes, weights };
}
