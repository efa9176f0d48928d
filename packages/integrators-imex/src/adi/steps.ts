import type { SplitForm } from '@nagumo/numerics';
import type { OneStep, Workspace } from '../vectors.js';

/**
 * Peaceman and Rachford's two half steps as Craster and Sassi (2006) print them:
 * (I − hL₁/2)v⁺ = (I + hL₂/2)v + (h/2)N(v), and then the same with the axes exchanged.
 * N takes two Euler half steps, so the order is 1. On a line, L₂ = 0.
 */
export function peacemanRachford(
  { form, vectors }: Workspace,
  axes: readonly SplitForm[],
): OneStep {
  const solvers = axes.map((axis) => axis.createSolver());
  const [known, product] = vectors.create(2);

  function halfStep(t: number, half: number, implicitAxis: number, v: Float64Array): void {
    const explicitPart = axes.at(1 - implicitAxis);
    form.rest(t, v, known);
    explicitPart?.linear(v, product);
    vectors
      .sum(1, v)
      .plus(explicitPart ? half : 0, product)
      .plus(half, known)
      .into(known);
    if (implicitAxis < axes.length) solvers[implicitAxis](half, known, v);
    else v.set(known);
  }

  return (t, h, current, next) => {
    next.set(current);
    halfStep(t, h / 2, 0, next);
    halfStep(t + h / 2, h / 2, 1, next);
    return true;
  };
}

/**
 * Strang splitting: half a step of N by the classical Runge-Kutta method, a step of L, and half a
 * step of N. The step of L is I + hLₐ/2 for each axis a in turn, then (I − hLₐ/2)⁻¹ in the reverse
 * order. That is Peaceman-Rachford on two axes. On any number it is symmetric, and so of order 2.
 */
export function strangAdi({ form, vectors }: Workspace, axes: readonly SplitForm[]): OneStep {
  const solvers = axes.map((axis) => axis.createSolver());
  const [stage, k1, k2, k3, k4] = vectors.create(5);

  function react(t: number, h: number, v: Float64Array): void {
    form.rest(t, v, k1);
    vectors
      .sum(1, v)
      .plus(h / 2, k1)
      .into(stage);
    form.rest(t + h / 2, stage, k2);
    vectors
      .sum(1, v)
      .plus(h / 2, k2)
      .into(stage);
    form.rest(t + h / 2, stage, k3);
    vectors.sum(1, v).plus(h, k3).into(stage);
    form.rest(t + h, stage, k4);
    vectors
      .sum(1, v)
      .plus(h / 6, k1)
      .plus(h / 3, k2)
      .plus(h / 3, k3)
      .plus(h / 6, k4)
      .into(v);
  }

  function diffuse(h: number, v: Float64Array): void {
    for (const axis of axes) {
      axis.linear(v, stage);
      vectors
        .sum(1, v)
        .plus(h / 2, stage)
        .into(v);
    }
    for (let axis = axes.length - 1; axis >= 0; axis--) {
      stage.set(v);
      solvers[axis](h / 2, stage, v);
    }
  }

  return (t, h, current, next) => {
    next.set(current);
    react(t, h / 2, next);
    diffuse(h, next);
    react(t + h / 2, h / 2, next);
    return true;
  };
}
