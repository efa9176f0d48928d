// The choices of μ that follow the state. Each gives z = μh for one field along one axis.
import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract, symbol } from '@nagumo/equations';
import { linearFormulas, type Pass } from '@nagumo/numerics/internal';
import type { Sampler } from '../differences.js';
import { moved, type Mesh } from '../mesh.js';

export interface Angle {
  readonly formula: Expression;
  /** Must run, after the ghosts are filled, before the formula is evaluated. */
  readonly prepare?: Pass;
}

type Choice = (mesh: Mesh, at: Sampler, field: number, axis: number) => Angle;

function profileOf(
  mesh: Mesh,
  at: Sampler,
  field: number,
  axis: number,
): (d: number) => Expression {
  const u = symbol(mesh.problem.fields[field].name);
  return (distance) => at(u, moved(mesh.here, axis, distance));
}

/**
 * A wave that neither grows nor decays has μ² Σ dₖuₖ² = Σ uₖfₖ, over the fields that diffuse.
 * For a λ-ω system that is μ² = |λ(r)|/d, the paper's equation 5.44.
 */
const model: Choice = (mesh, at, _, axis) => {
  const { problem, scheme } = mesh;
  const { terms, rest } = scheme.split;
  const local = linearFormulas(
    problem,
    terms.filter(({ orders }) => !orders.includes(2)),
  );
  const diffusing = terms.filter(({ row, column, orders }) => row === column && orders[axis] === 2);
  const u = problem.fields.map(({ name }) => symbol(name));
  const growth = add(...diffusing.map(({ row }) => multiply(u[row], add(rest[row], local[row]))));
  const loss = add(
    ...diffusing.map(({ row, coefficient }) => multiply(coefficient, u[row], u[row])),
  );
  const mu = apply('sqrt', apply('abs', divide(growth, loss)));
  const z = apply('if', apply('less', 0, loss), multiply(scheme.spacing[axis], mu), 0);
  return { formula: at(z, mesh.here) };
};

/** The paper's equation 4.31, μ = 8.55 (2uᵢ − uᵢ₊₁ − uᵢ₋₁)/h². It grows with the amplitude. */
const paper: Choice = (mesh, at, field, axis) => {
  const u = profileOf(mesh, at, field, axis);
  const curvature = subtract(multiply(2, u(0)), add(u(-1), u(1)));
  return { formula: multiply(8.55 / mesh.scheme.spacing[axis], curvature) };
};

/**
 * The first differences a of a sinusoid plus a constant satisfy 2aᵢ − aᵢ₋₁ − aᵢ₊₁ = s·aᵢ, with
 * s = 4 sin²(z/2). This fits s by least squares over the grid, without ghosts.
 */
const estimate: Choice = (mesh, at, field, axis) => {
  const { scope, layout, problem } = mesh;
  const { size, walls } = problem.axes[axis];
  const u = profileOf(mesh, at, field, axis);
  const [before, a, after] = [-1, 0, 1].map((i) => subtract(u(i + 1), u(i)));
  const b = subtract(multiply(2, a), add(before, after));
  const counts = mesh.byIndex(axis, (i) => Number(!walls || (i >= 1 && i + 2 < size)));
  const [products, squares] = [0, 1].map(() => scope.backend.allocate(layout.cells));
  const fill = scope.compile(layout.shape, [
    { to: products, formula: apply('if', counts, multiply(a, b), constant(0)) },
    { to: squares, formula: apply('if', counts, multiply(a, a), constant(0)) },
  ]);
  const angle = scope.backend.allocate(1);
  return {
    formula: scope.read({ from: angle, strides: mesh.here }),
    prepare(t, state) {
      fill(t, state);
      let numerator = 0;
      let denominator = 0;
      for (let node = 0; node < products.length; node++) {
        numerator += products[node];
        denominator += squares[node];
      }
      const s = denominator > 0 ? Math.max(0, Math.min(numerator / denominator, 4)) : 0;
      angle[0] = 2 * Math.asin(Math.sqrt(s) / 2);
    },
  };
};

export const choices = { model, paper, estimate } as const;
