import type { Expression } from '@nagumo/core';
import { multiply } from '@nagumo/equations';
import { denseStrides, product, type Writing } from '@nagumo/numerics/internal';
import { moved, type Mesh } from '../mesh.js';
import type { Step } from '../program.js';
import { applyStencil, sequence, staggeredStencil } from '../stencil.js';
import { extrapolate, reflect, wallDepthOf } from '../walls/closure.js';
import type { FaceFlux } from './face-flux.js';

/**
 * Arrays of fluxes on faces. Each is computed once and serves the cells on both sides, so what
 * leaves one enters the other. Beyond a wall they continue through the flux on the wall, which
 * gives a node on the wall its half cell.
 */
export class Faces {
  private readonly inner: Writing[] = [];
  private readonly outer: Writing[][];

  constructor(private readonly mesh: Mesh) {
    this.outer = mesh.here.map(() => []);
  }

  get steps(): Step[] {
    const { shape } = this.mesh.layout;
    const walls = this.outer.map((writings, axis) => ({ shape: shape.with(axis, 1), writings }));
    return [{ shape, writings: this.inner }, ...walls];
  }

  /** The derivative at the node of a flux, given between nodes and at the walls, once the steps have run. */
  derivativeOf(flux: FaceFlux, atWalls: FaceFlux): Expression {
    const { scope, layout, scheme, problem, here, edges } = this.mesh;
    const { axis } = flux;
    const { size, walls } = problem.axes[axis];
    const margin = walls ? scheme.order / 2 : 0;
    const shape = layout.shape.with(axis, size + 2 * margin);
    const strides = denseStrides(shape);
    const array = scope.backend.allocate(product(shape));
    const offsetOf = (face: number): number => (margin + face - 1 / 2) * strides[axis];

    this.inner.push({ to: array, offset: offsetOf(1 / 2), strides, formula: flux.inner() });
    for (const side of walls ? [0, 1] : []) {
      const offsetAt = (depth: number): number => offsetOf(side === 0 ? depth : size - 1 - depth);
      const inside = (depth: number): Expression =>
        scope.read({ from: array, offset: offsetAt(depth), strides });
      const data = this.mesh.onSlab(atWalls.onWall(side), axis, side * (size - 1));
      const wall = { kind: 'value', data } as const;
      const wallDepth = wallDepthOf(scheme.placement);
      const continued = scheme.extrapolates[axis]
        ? extrapolate(inside, wall, wallDepth, 1, sequence(scheme.order, 1 / 2))
        : reflect(inside, wall, wallDepth, 1);
      for (const depth of sequence(margin, 1 / 2 - margin)) {
        const formula = continued(depth);
        this.outer[axis].push({ to: array, offset: offsetAt(depth), strides, formula });
      }
    }

    const difference = applyStencil(staggeredStencil(1, scheme.order), (face) =>
      scope.read({
        from: array,
        offset: offsetOf(1 / 2),
        strides,
        shift: moved(here, axis, face - 1 / 2),
        edges: edges.map((edge) => (edge === 'wrap' ? edge : undefined)),
      }),
    );
    return multiply(1 / scheme.spacing[axis], difference);
  }
}
