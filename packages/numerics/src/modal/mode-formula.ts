import type { Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract } from '@nagumo/equations';
import type { ModeFunction } from './operator-function.js';
import { INVERSE_FACTORIALS } from './phi.js';

/** For |z| ≤ 1 the remainder of a φ-function's series after this many terms is below rounding. */
const SERIES_TERMS = 17;

/** A function of L where each mode carries one number, as a formula that a kernel can evaluate. */
export class ModeFormula implements ModeFunction {
  constructor(readonly formula: Expression) {}

  plus(other: ModeFormula | number, weight = 1): ModeFormula {
    return new ModeFormula(add(this.formula, multiply(weight, operand(other))));
  }

  times(other: ModeFormula | number): ModeFormula {
    return new ModeFormula(multiply(operand(other), this.formula));
  }

  inverse(): ModeFormula {
    return new ModeFormula(divide(1, this.formula));
  }

  exp(): ModeFormula {
    return new ModeFormula(apply('exp', this.formula));
  }

  /** By φₖ₊₁ = (φₖ − 1/k!)/z, or near 0, where that cancels, by the series. */
  phis(highest: number): ModeFormula[] {
    const z = this.formula;
    const series: Expression[] = [];
    let tail = constant(0);
    for (let k = highest + SERIES_TERMS; k > 0; k--) {
      series[k] = tail = add(INVERSE_FACTORIALS[k], multiply(z, tail));
    }

    const nearZero = apply('lessOrEqual', apply('abs', z), 1);
    const reciprocal = divide(1, z);
    let recurrence = apply('exp', z);
    const phis = [new ModeFormula(recurrence)];
    for (let k = 1; k <= highest; k++) {
      recurrence = multiply(subtract(recurrence, INVERSE_FACTORIALS[k - 1]), reciprocal);
      phis.push(new ModeFormula(apply('if', nearZero, series[k], recurrence)));
    }
    return phis;
  }
}

const operand = (value: ModeFormula | number): Expression | number =>
  typeof value === 'number' ? value : value.formula;
