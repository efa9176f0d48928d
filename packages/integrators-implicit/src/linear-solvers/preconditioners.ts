import { backend, diagonalForm, space, type CreateContext } from '@nagumo/core';
import {
  invertBlock,
  ModalAlgebra,
  reaction,
  shiftedPreconditioner,
  sparseJacobian,
} from '@nagumo/numerics/internal';
import { dropNonFinite } from './capability.js';
import type { Preconditioner } from './krylov-systems.js';
import { pointwiseJacobian } from './pointwise-jacobian.js';

/** A multigrid cycle on the sparse Jacobian. */
export function sparsePreconditioner(context: CreateContext): Preconditioner {
  const jacobian = sparseJacobian(context);
  const cycle = shiftedPreconditioner(jacobian.matrix, context.problem.fields.length);
  context.remember(cycle.remember);
  return {
    ...cycle,
    linearise(t, state) {
      jacobian.update(t, state);
      dropNonFinite(jacobian.matrix.values);
    },
  };
}

/** (I − γL)⁻¹, as I + ((I − γL)⁻¹ − I), so that what the modes do not hold passes unchanged. */
export function modalPreconditioner(context: CreateContext): Preconditioner {
  const form = context.get(diagonalForm);
  const algebra = new ModalAlgebra(form, context.get(backend));
  const table = algebra.createTable();
  const multiply = algebra.multiplierBy(table);
  const state = context.get(space).createState();
  const modes = algebra.createVector();
  let loadedGamma = NaN;
  return {
    linearise: () => undefined,
    factor(gamma) {
      if (gamma !== loadedGamma)
        table.load(algebra.operator.times(-gamma).plus(1).inverse().plus(-1));
      loadedGamma = gamma;
      return true;
    },
    apply(b, x) {
      state.set(b);
      form.toModes(state, modes);
      multiply(modes, modes);
      form.fromModes(modes, state);
      for (let i = 0; i < state.length; i++) x[i] = b[i] + state[i];
    },
  };
}

/**
 * The product of (I − γ ∂N/∂u)⁻¹ at each node and another preconditioner. The inverse of the stiffer
 * part acts first: the other would mix that part's huge residuals into the slow directions.
 */
export function withReactionBlocks(context: CreateContext, other: Preconditioner): Preconditioner {
  const { layout, formulas, prepare } = context.get(reaction);
  const { cells } = layout;
  const fields = formulas.length;
  const jacobian = pointwiseJacobian(layout, formulas);
  const inverses = new Float64Array(cells * fields * fields);
  const exchanges = new Int32Array(fields);
  const partial = new Float64Array(layout.size);
  const { linearRate, restRate } = context.factsOf(space);

  function applyBlocks(b: Float64Array, x: Float64Array): void {
    for (let node = 0, e = 0; node < cells; node++) {
      for (let i = 0; i < fields; i++) {
        let sum = 0;
        for (let j = 0; j < fields; j++) sum += inverses[e++] * b[j * cells + node];
        x[i * cells + node] = sum;
      }
    }
  }
  const factors = [{ apply: applyBlocks }, other];
  const [first, second] = restRate > linearRate ? factors : factors.toReversed();

  return {
    // The product of two inverses understates errors in modes that are stiff under both.
    tightest: 1e-4,
    linearise(t, state) {
      other.linearise(t, state);
      prepare?.(t, state);
      jacobian.update(t, state);
      dropNonFinite(jacobian.entries);
    },
    factor(gamma) {
      for (let node = 0, start = 0; node < cells; node++, start += fields * fields) {
        for (let e = 0; e < fields * fields; e++)
          inverses[start + e] = -gamma * jacobian.entries[e * cells + node];
        for (let i = 0; i < fields; i++) inverses[start + i * fields + i] += 1;
        if (!invertBlock(inverses, start, fields, exchanges)) return false;
      }
      return other.factor(gamma);
    },
    apply(b, x) {
      first.apply(b, partial);
      second.apply(partial, x);
    },
  };
}
