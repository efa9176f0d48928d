import type { Expression, Problem } from '@nagumo/core';
import { add, divide, multiply, symbol } from '@nagumo/equations';
import { createNumbering } from '@nagumo/equations/internal';
import {
  divergenceForm,
  holdsField,
  type Divergence,
  type DivergenceForm,
} from '@nagumo/numerics/internal';
import {
  diffusivityOf,
  driftOf,
  sensitivity,
  tensorOf,
  transportOf,
  type Tensor,
} from './structure.js';

/** How one field's equation moves it about. */
export class Transport {
  readonly form: DivergenceForm;
  /** By the number of a divergence's factor. */
  readonly tensors = new Map<number, Tensor>();
  private readonly numberOf = createNumbering();

  constructor(
    private readonly problem: Problem,
    readonly name: string,
    equation: Expression,
  ) {
    this.form = divergenceForm(problem, equation);
    for (const { factor, fluxes } of this.form.divergences) {
      const tensor = tensorOf(fluxes, name);
      if (tensor) this.tensors.set(this.numberOf(factor), tensor);
    }
  }

  /** The tensor under the same factor as a divergence, which may be from a part of the equation. */
  tensorUnder({ factor }: Divergence): Tensor | undefined {
    return this.tensors.get(this.numberOf(factor));
  }

  /** Minus the velocities of the terms that carry the field along an axis. */
  speeds(axis: number): Expression[] {
    const { form, name } = this;
    const ofFluxes = form.divergences.map(({ factor, fluxes }) => {
      const drift = driftOf(fluxes[axis], name);
      return drift && multiply(factor, sensitivity(drift, symbol(name)));
    });
    const speeds = [...ofFluxes, transportOf(form.remainder, name, axis)];
    return speeds.filter((speed) => speed !== undefined);
  }

  /** The factor of ∂ₐ²u in the equation. */
  diffusivity(axis: number): Expression {
    const { form, name } = this;
    return add(
      ...form.divergences.map(({ factor, fluxes }) =>
        multiply(factor, diffusivityOf(fluxes[axis], name, axis)),
      ),
      diffusivityOf(form.remainder, name, axis, 2),
    );
  }

  /** The same within a divergence. Factors that hold fields are known at nodes only. */
  diffusivityWithin(own: Divergence, axis: number): Expression {
    const isGiven = ({ factor }: Divergence): boolean => !holdsField(this.problem, factor);
    const parts = this.form.divergences.flatMap((other) => {
      const part = diffusivityOf(other.fluxes[axis], this.name, axis);
      if (this.numberOf(other.factor) === this.numberOf(own.factor)) return [part];
      return isGiven(own) && isGiven(other)
        ? [multiply(divide(other.factor, own.factor), part)]
        : [];
    });
    return add(...parts);
  }
}
