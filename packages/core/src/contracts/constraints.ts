import type { Expression } from './expression.js';

/**
 * The equation of one field in an integral-differential-algebraic system. Its formula may hold
 * these operators:
 *
 * - `dt(x)`: the time derivative of a field whose relation gives a rate;
 * - `integral(h)`: ∫ h ds from the start to t, with the fields in h taken at s;
 * - `past_time(t)`: that s, inside an integral;
 * - `old(e)`: e itself, which a relaxation method takes from its previous sweep.
 */
export interface Relation {
  /** What the formula equals: the field's time derivative, the field itself, or 0. */
  readonly gives: 'rate' | 'value' | 'zero';
  readonly formula: Expression;
  /** By field: a row of a matrix that a nonlinear solver may use in place of the Jacobian. */
  readonly standIn?: Readonly<Record<string, Expression>>;
}

export interface ConstraintParts {
  /**
   * One for each field, if the problem is more than y′ = f(t, y). Only a provider that handles
   * `constraints` may then run it. The fields' own equations are placeholders, without the
   * operators but with the same jumps in time; an algebraic field's initial value is a guess.
   */
  readonly constraints?: readonly Relation[];
}
