import { rightHandSide, space, type CreateContext, type System } from '@nagumo/core';
import { differentiate } from '@nagumo/equations';
import { denseJacobian, nodalFormulas } from '@nagumo/numerics/internal';
import { genericVector, indices } from '../algebra/vectors.js';

/** Up to this size, one kernel gives all of an ODE's Jacobian. */
const MOST_FIELDS_IN_ONE_KERNEL = 12;

type FullJacobian = (state: Float64Array) => Float64Array;

function compileJacobian(context: CreateContext): FullJacobian {
  const { fields, axes } = context.problem;
  if (axes.length > 0 || fields.length > MOST_FIELDS_IN_ONE_KERNEL) {
    const jacobian = denseJacobian(context);
    return (state) => {
      jacobian.update(0, state);
      return jacobian.entries;
    };
  }
  const extras = fields.flatMap(({ equation }) =>
    fields.map(({ name }) => differentiate(equation, name)),
  );
  const formulas = nodalFormulas(context, { extras });
  return (state) => {
    formulas.evaluate(0, state);
    return formulas.extras;
  };
}

/**
 * F in x′ = F(x). The unknowns x are the entries of a state, less those that walls and masks hold
 * still: each of those would add a multiplier of 1.
 */
export class VectorField {
  readonly system: System;
  readonly size: number;
  /** The nodes of each field. */
  readonly cells: number;
  /** For each unknown: its place in a state, and its field. */
  readonly entries: readonly number[];
  readonly fieldOf: readonly number[];
  readonly initial: Float64Array;
  /** What turns a state's entries into the fields' values, where a space subtracts its wall data. */
  readonly offsets: Float64Array;
  private readonly state: Float64Array;
  private readonly fullRate: Float64Array;
  private readonly evaluate: () => void;
  private readonly fullJacobian: FullJacobian;

  constructor(context: CreateContext) {
    const system = (this.system = context.get(space));
    const rhs = context.get(rightHandSide);
    const state = (this.state = system.createState());
    this.fullRate = system.createState();
    this.evaluate = () => rhs.evaluate(0, state, this.fullRate);
    this.fullJacobian = compileJacobian(context);
    this.cells = system.size / context.problem.fields.length;

    system.initialise(state);
    const observed = Object.values(system.observe(0, state).fields).flatMap((v) => [...v]);
    this.offsets = state.map((value, entry) => observed[entry] - value || 0);
    this.entries = this.cells > 1 ? this.movingEntries() : indices(system.size);
    this.size = this.entries.length;
    this.fieldOf = this.entries.map((entry) => Math.floor(entry / this.cells));
    this.initial = Float64Array.from(this.entries, (entry) => state[entry]);
    // Kernels are compiled on first use, and that belongs to the set-up.
    this.rate(this.initial);
    this.jacobian(this.initial);
  }

  /** The whole state. It is valid until the next call of any method. */
  stateOf(x: Float64Array): Float64Array {
    const { entries, state } = this;
    for (let i = 0; i < x.length; i++) state[entries[i]] = x[i];
    return state;
  }

  rate(x: Float64Array, into: Float64Array = new Float64Array(this.size)): Float64Array {
    this.stateOf(x);
    this.evaluate();
    for (let i = 0; i < into.length; i++) into[i] = this.fullRate[this.entries[i]];
    return into;
  }

  /** The Jacobian for the unknowns x/scales. */
  jacobian(
    x: Float64Array,
    scales?: Float64Array,
    into: Float64Array = new Float64Array(this.size ** 2),
  ): Float64Array {
    const { size, entries } = this;
    const full = this.fullJacobian(this.stateOf(x));
    for (let i = 0; i < size; i++) {
      const row = entries[i] * this.system.size;
      for (let j = 0; j < size; j++) {
        into[i * size + j] = full[row + entries[j]] * (scales ? scales[j] / scales[i] : 1);
      }
    }
    return into;
  }

  /** An entry is still if its rate and its row of the Jacobian vanish at a state chosen at will. */
  private movingEntries(): number[] {
    const { state, fullRate } = this;
    const size = state.length;
    const start = state.slice();
    genericVector(size).forEach((shake, i) => (state[i] += 0.01 * (1.5 + shake) * (state[i] || 1)));
    this.evaluate();
    const jacobian = this.fullJacobian(state);
    state.set(start);
    const isNonZero = (value: number): boolean => value !== 0;
    return indices(size).filter(
      (i) => isNonZero(fullRate[i]) || jacobian.subarray(i * size, (i + 1) * size).some(isNonZero),
    );
  }
}
