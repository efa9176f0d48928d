import { space, type CreateContext } from '@nagumo/core';
import { jacobianProduct, type JacobianProduct } from '@nagumo/numerics';
import { Gmres } from '@nagumo/numerics/internal';
import {
  dropNonFinite,
  partsOf,
  type LinearSolver,
  type Shift,
  type ShiftedSystems,
} from './capability.js';

/** An approximate inverse of I − γJ for a real γ. */
export interface Preconditioner {
  /** How far it is worth reducing the residual in one solve, if not by `TIGHTEST`. */
  readonly tightest?: number;
  linearise(t: number, state: Float64Array): void;
  factor(gamma: number): boolean;
  /** Any arrays will do, but not the same one twice. */
  apply(b: Float64Array, x: Float64Array): void;
}

export const RESTART = 30;
/** Each solve gains at least this much, so that Newton's iteration sees true rates. */
const LOOSEST = 0.3;
/** With a preconditioner the residual tells the error, and Newton's iteration repeats the solve. */
const TIGHTEST = { preconditioned: 1e-3, plain: 1e-8 };

const modulusOf = ({ real, imaginary }: Shift): number => Math.hypot(real, imaginary);

/**
 * GMRES on ρS⁻¹M(I − hγJ)S, where S holds the scales of the unknowns and M is the preconditioner.
 * One real M serves every γ: for γ of argument θ and real J, the eigenvalues of M(I − hγJ) lie near
 * the chord from 1 to exp(iθ). The factor ρ = exp(−iθ/2) makes that chord its own conjugate, so
 * that real arithmetic loses nothing.
 */
class KrylovSystem {
  private readonly gmres: Gmres;
  private readonly cosine: number;
  private readonly sine: number;
  /** By part, real and imaginary: an unknown or a residual, and its image under J or M. */
  private readonly operands: Float64Array[];
  private readonly images: Float64Array[];
  private readonly target: Float64Array;
  private scales: Float64Array;
  private h = 0;

  constructor(
    private readonly size: number,
    private readonly shift: Shift,
    private readonly jacobian: JacobianProduct,
    private readonly preconditioner?: Preconditioner,
  ) {
    const parts = partsOf(shift);
    const halfAngle = Math.atan2(shift.imaginary, shift.real) / 2;
    [this.cosine, this.sine] = [Math.cos(halfAngle), Math.sin(halfAngle)];
    this.operands = Array.from({ length: parts }, () => new Float64Array(size));
    this.images = Array.from({ length: parts }, () => new Float64Array(size));
    this.scales = this.target = new Float64Array(parts * size);
    this.gmres = new Gmres(parts * size, (x, result) => this.multiply(x, result), {
      restart: RESTART,
      maxIterations: 1000,
    });
  }

  solve(
    h: number,
    b: Float64Array,
    x: Float64Array,
    scales: Float64Array,
    accuracy: number,
  ): boolean {
    const { size, operands, target } = this;
    this.h = h;
    this.scales = scales;
    for (let part = 0; part < operands.length; part++) {
      const operand = operands[part];
      for (let i = 0; i < size; i++) operand[i] = b[part * size + i];
    }
    this.weighResidual(target);

    let squares = 0;
    for (let i = 0; i < target.length; i++) squares += target[i] ** 2;
    const wanted = accuracy / Math.sqrt(squares / size);
    const tightest = this.preconditioner
      ? (this.preconditioner.tightest ?? TIGHTEST.preconditioned)
      : TIGHTEST.plain;
    if (!this.gmres.solve(target, x.fill(0), Math.min(LOOSEST, Math.max(tightest, wanted))))
      return false;
    for (let start = 0; start < x.length; start += size) {
      for (let i = 0; i < size; i++) x[start + i] *= scales[i];
    }
    return true;
  }

  private multiply(x: Float64Array, result: Float64Array): void {
    const { size, operands, images, scales } = this;
    for (let part = 0; part < operands.length; part++) {
      const operand = operands[part];
      for (let i = 0; i < size; i++) operand[i] = scales[i] * x[part * size + i];
      this.jacobian.multiply(operand, images[part]);
      dropNonFinite(images[part]);
    }
    const a = this.h * this.shift.real;
    const b = this.h * this.shift.imaginary;
    const [u, v] = operands;
    const [Ju, Jv] = images;
    if (operands.length === 1) {
      for (let i = 0; i < size; i++) u[i] -= a * Ju[i];
    } else {
      for (let i = 0; i < size; i++) {
        u[i] -= a * Ju[i] - b * Jv[i];
        v[i] -= b * Ju[i] + a * Jv[i];
      }
    }
    this.weighResidual(result);
  }

  /** Applies ρS⁻¹M to the operands. */
  private weighResidual(result: Float64Array): void {
    const { size, operands, images, scales, cosine, sine, preconditioner } = this;
    for (let part = 0; part < operands.length; part++)
      preconditioner?.apply(operands[part], images[part]);
    const [u, v] = preconditioner ? images : operands;
    if (operands.length === 1) {
      for (let i = 0; i < size; i++) result[i] = u[i] / scales[i];
      return;
    }
    for (let i = 0; i < size; i++) {
      result[i] = (cosine * u[i] + sine * v[i]) / scales[i];
      result[size + i] = (cosine * v[i] - sine * u[i]) / scales[i];
    }
  }
}

/** Iterates on exact products with the Jacobian. Needs `restatement`. */
export function krylovSolver(
  context: CreateContext,
  preconditioner?: Preconditioner,
): LinearSolver {
  const { size } = context.get(space);
  const jacobian = jacobianProduct(context);
  let factoredGamma = NaN;

  function systems(shifts: readonly Shift[]): ShiftedSystems {
    const members = shifts.map((shift) => new KrylovSystem(size, shift, jacobian, preconditioner));
    const meanModulus = shifts.reduce((sum, shift) => sum + modulusOf(shift), 0) / shifts.length;
    let step = NaN;
    /** Several lists of systems may share the preconditioner. */
    function isPrepared(): boolean {
      if (factoredGamma === step * meanModulus) return true;
      const succeeded = preconditioner?.factor(step * meanModulus) ?? true;
      factoredGamma = succeeded ? step * meanModulus : NaN;
      return succeeded;
    }
    return {
      factor(h) {
        step = h;
        return isPrepared();
      },
      solve: (index, b, x, scales, accuracy) =>
        isPrepared() && members[index].solve(step, b, x, scales, accuracy),
    };
  }
  return {
    systems,
    linearise(t, state) {
      jacobian.moveTo(t, state);
      preconditioner?.linearise(t, state);
      factoredGamma = NaN;
    },
  };
}
