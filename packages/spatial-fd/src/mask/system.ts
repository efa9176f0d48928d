import { NagumoError, type System } from '@nagumo/core';
import { evaluate } from '@nagumo/equations';
import { denseStrides, type Interpolant } from '@nagumo/numerics/internal';
import { interpolantAt } from '../interpolation.js';
import type { Mesh } from '../mesh.js';

/** The tensor product of polynomials through `count` nodes along each axis. */
function interpolantOnBox(mesh: Mesh, point: readonly number[], count: number): Interpolant {
  const { grid, shape } = mesh.layout;
  const strides = denseStrides(shape);
  return point.reduce<Interpolant>(
    (entries, x, axis) =>
      interpolantAt(grid.axes[axis], mesh.scheme.spacing[axis], x, count).flatMap((along) =>
        entries.map(({ node, weight }) => ({
          node: node + along.node * strides[axis],
          weight: weight * along.weight,
        })),
      ),
    [{ node: 0, weight: 1 }],
  );
}

/** Cubic where all its nodes are inside; near the edge, linear over the corners that are inside. */
function probeInterpolant(mesh: Mesh, mask: Float64Array, point: readonly number[]): Interpolant {
  const { problem, layout } = mesh;
  const refuse = (what: string, remedy: string): NagumoError =>
    new NagumoError('input', `The probe at (${point.join(', ')}) ${what}.`, {
      place: problem.places?.probes,
      remedy,
    });
  const position = Object.fromEntries(problem.axes.map(({ name }, axis) => [name, point[axis]]));
  if (problem.mask && evaluate(problem.mask, { ...problem.parameters, ...position }) === 0) {
    throw refuse('lies outside the mask', 'Move it to where the mask is true.');
  }
  const cubic = interpolantOnBox(mesh, point, 4);
  if (cubic.every(({ node }) => mask[node] === 1)) return cubic;

  const amongNodes = layout.grid.axes.map(({ nodes, periodic }, axis) =>
    periodic ? point[axis] : Math.max(nodes[0], Math.min(point[axis], nodes[nodes.length - 1])),
  );
  const corners = interpolantOnBox(mesh, amongNodes, 2).filter(({ node }) => mask[node] === 1);
  const total = corners.reduce((sum, { weight }) => sum + weight, 0);
  if (!(total > 0)) {
    throw refuse('has no node of the mask beside it', 'Move it inwards, or refine the grid.');
  }
  return corners.map(({ node, weight }) => ({ node, weight: weight / total }));
}

/** Outside the mask a state holds 0, and a frame NaN. */
export function maskedSystem(system: System, mesh: Mesh, mask: Float64Array): System {
  const { problem, layout } = mesh;
  const interpolants = problem.probes.map((point) => probeInterpolant(mesh, mask, point));
  const fillOutside = (values: Float64Array, filling: number): void => {
    for (let node = 0; node < mask.length; node++) if (mask[node] === 0) values[node] = filling;
  };
  const valueOf = (values: Float64Array, interpolant: Interpolant): number =>
    interpolant.reduce((sum, { node, weight }) => sum + weight * values[node], 0);

  return {
    ...system,
    initialise(state) {
      system.initialise(state);
      problem.fields.forEach((_, field) => fillOutside(layout.part(state, field), 0));
    },
    observe(t, state) {
      const { fields } = system.observe(t, state);
      const named = Object.entries(fields);
      for (const [, values] of named) fillOutside(values, NaN);
      const probes = interpolants.map((interpolant) =>
        Object.fromEntries(named.map(([name, values]) => [name, valueOf(values, interpolant)])),
      );
      return { fields, probes };
    },
  };
}
