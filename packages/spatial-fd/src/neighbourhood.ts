import { denseStrides } from '@nagumo/numerics/internal';
import { standIn, type Mesh, type Shift } from './mesh.js';
import { sequence } from './stencil.js';

/** The nodes in a stencil's footprint, with each ghost replaced by the nodes that it comes from. */
export function neighbourhoodOf(
  mesh: Mesh,
  footprint: readonly Shift[],
  paddedAxes: readonly number[],
): (node: number) => number[] {
  const { layout, scheme, edges, mask } = mesh;
  const { shape } = layout;
  const strides = denseStrides(shape);
  // A ghost flux comes from `order` faces, and the last of them reads half as many nodes further.
  const extrapolationDepth = Math.max(
    scheme.order + 2,
    scheme.extrapolatesFluxes ? (3 * scheme.order) / 2 : 0,
  );

  function sourcesOf(index: number, axis: number): number[] {
    const size = shape[axis];
    if (index >= 0 && index < size) return [index];
    const image = standIn(index, size, edges[axis]);
    if (!paddedAxes.includes(axis)) return [image];
    const depths = sequence(Math.min(size, scheme.extrapolates[axis] ? extrapolationDepth : 2));
    return [image, ...depths.map((depth) => (index < 0 ? depth : size - 1 - depth))];
  }

  return (node) => {
    if (mask?.[node] === 0) return [node];
    const indices = shape.map((size, axis) => Math.floor(node / strides[axis]) % size);
    const nodes = new Set([node]);
    for (const shift of footprint) {
      let reached = [0];
      indices.forEach((index, axis) => {
        const sources = sourcesOf(index + shift[axis], axis);
        reached = reached.flatMap((start) => sources.map((i) => start + i * strides[axis]));
      });
      for (const other of reached) if (mask?.[other] !== 0) nodes.add(other);
    }
    return [...nodes];
  };
}
