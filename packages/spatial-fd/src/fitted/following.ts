import type { Expression } from '@nagumo/core';
import { add, constant, multiply, type LinearTerm } from '@nagumo/equations';
import { inSequence, type FieldFormulas, type Pass } from '@nagumo/numerics/internal';
import { discretiseLinear, samplerOf } from '../differences.js';
import type { Mesh } from '../mesh.js';
import { compileProgram } from '../program.js';
import { holdStill } from '../rates.js';
import type { ExtendedFields } from '../walls/padding.js';
import { gainOf } from './gain.js';
import { choices, type Angle } from './wavenumbers.js';

/** Fitted differences whose μ is taken from the state: u′ = A(u)u + N(t, u). */
export class FollowingFit {
  private readonly angles = new Map<string, Angle>();

  constructor(
    private readonly mesh: Mesh,
    private readonly fields: ExtendedFields,
    private readonly choice: keyof typeof choices,
  ) {}

  rates(): FieldFormulas {
    const { mesh, fields } = this;
    const { terms, rest } = mesh.scheme.split;
    const at = samplerOf(mesh, fields.read);
    const fitted = (term: LinearTerm): Expression =>
      multiply(this.gain(term), discretiseLinear([term], mesh, fields.read));
    const formulas = rest.map((others, row) => {
      const diffusion = terms.filter((term) => term.row === row).map(fitted);
      return holdStill(mesh, row, add(...diffusion, at(others, mesh.here)));
    });
    return this.compile(formulas);
  }

  /** γ at every node, for one term of L after another, once `fill` has run. */
  gains(): { gains: Float64Array; fill: Pass } {
    const { scope, layout, scheme } = this.mesh;
    const { formulas, prepare } = this.compile(scheme.split.terms.map((term) => this.gain(term)));
    const gains = scope.backend.allocate(Math.max(1, formulas.length) * layout.cells);
    const writings = formulas.map((formula, i) => ({
      to: gains,
      offset: i * layout.cells,
      formula,
    }));
    return { gains, fill: inSequence([prepare, scope.compile(layout.shape, writings)]) };
  }

  /** Before the formulas come the ghosts, and then the estimates of μ. */
  private compile(given: readonly Expression[]): Required<FieldFormulas> {
    const { formulas, prepare } = compileProgram(this.mesh, {
      steps: this.fields.steps,
      formulas: given,
    });
    const passes = [prepare, ...[...this.angles.values()].map((angle) => angle.prepare)];
    return { formulas, prepare: inSequence(passes.filter((pass) => pass !== undefined)) };
  }

  private gain({ column, orders }: LinearTerm): Expression {
    const { mesh, angles } = this;
    const axis = orders.indexOf(2);
    if (axis < 0) return constant(1);
    const key = `${column} ${axis}`;
    const angle =
      angles.get(key) ??
      choices[this.choice](mesh, samplerOf(mesh, this.fields.read), column, axis);
    angles.set(key, angle);
    return gainOf(angle.formula);
  }
}
