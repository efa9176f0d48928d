import { backend, type Backend, type CreateContext, type Stepper } from '@nagumo/core';
import { add, multiply, symbol } from '@nagumo/equations';
import { splitForm, type SplitForm } from '@nagumo/numerics';
import { Scope, type Pass } from '@nagumo/numerics/internal';

const MOST_TERMS = 16;

/** Vectors of one length, and their weighted sums: `sum(a, x).plus(b, y).into(z)` is one kernel. */
export class Vectors {
  private readonly scope: Scope;
  /** By the number of terms. */
  private readonly kernels: Pass[] = [];
  private readonly weights = new Float64Array(MOST_TERMS);
  private readonly terms: Float64Array[] = [];
  private count = 0;

  constructor(
    memory: Backend,
    private readonly size: number,
  ) {
    this.scope = new Scope(memory, {});
  }

  create(count: number): Float64Array[] {
    return Array.from({ length: count }, () => this.scope.backend.allocate(this.size));
  }

  sum(weight: number, vector: Float64Array): this {
    this.count = 0;
    return this.plus(weight, vector);
  }

  /** A vector whose weight is 0 is not read. */
  plus(weight: number, vector: Float64Array): this {
    if (weight === 0) return this;
    this.weights[this.count] = weight;
    this.terms[this.count++] = vector;
    return this;
  }

  /** The result may be one of the terms. */
  into(result: Float64Array): void {
    const kernel = (this.kernels[this.count] ??= this.compile(this.count));
    kernel(0, result, this.terms, this.weights);
  }

  private compile(count: number): Pass {
    const names = Array.from({ length: count }, (_, j) => `#weight${j}`);
    const terms = names.map((name, from) => multiply(symbol(name), this.scope.read({ from })));
    return this.scope.compile([this.size], [{ to: 'state', formula: add(...terms) }], names);
  }
}

/** A split form, with the means to compute on its vectors. */
export interface Workspace {
  readonly form: SplitForm;
  readonly vectors: Vectors;
}

export function workspaceOf(context: CreateContext, form = context.get(splitForm)): Workspace {
  return { form, vectors: new Vectors(context.get(backend), form.size) };
}

/** Writes the step from `current` into `next`, and returns whether it succeeded. */
export type OneStep = (t: number, h: number, current: Float64Array, next: Float64Array) => boolean;

/** The stepper of a method that has neither a memory nor an error estimate. */
export function oneStepper(
  { form, vectors }: { form: Pick<SplitForm, 'fromState' | 'toState'>; vectors: Vectors },
  step: OneStep,
): Stepper {
  let [current, next] = vectors.create(2);
  return {
    start: (_, state) => form.fromState(state, current),
    attempt: (t, h) => (step(t, h, current, next) ? 0 : NaN),
    accept() {
      [current, next] = [next, current];
    },
    read: (state) => form.toState(current, state),
    remember: (memory) => memory.keep({ current }),
  };
}
