import type { Expression } from '@nagumo/core';
import { add, constant, differentiate, multiply, substitute, symbol } from '@nagumo/equations';
import { inSequence, type FieldFormulas, type Pass, type Writing } from '@nagumo/numerics/internal';
import type { Mesh } from './mesh.js';

/** A kernel that fills working arrays: ghosts, or fluxes on faces. */
export interface Step {
  readonly shape: readonly number[];
  readonly writings: readonly Writing[];
}

/** One formula for each field, and the steps that come before them. */
export interface Program {
  readonly steps: readonly Step[];
  readonly formulas: readonly Expression[];
}

/** Coefficients that do not change are evaluated now, once. */
function withTables({ tables, layout }: Mesh, { steps, formulas }: Program): Program {
  return {
    steps: steps.map(({ shape, writings }) => {
      const written = tables.lookUp(
        writings.map(({ formula }) => formula),
        shape,
      );
      return { shape, writings: writings.map((to, i) => ({ ...to, formula: written[i] })) };
    }),
    formulas: tables.lookUp(formulas, layout.shape),
  };
}

function compileSteps({ scope }: Mesh, steps: readonly Step[]): Pass | undefined {
  const passes = steps
    .filter(({ writings }) => writings.length > 0)
    .map(({ shape, writings }) => scope.compile(shape, writings));
  return passes.length > 0 ? inSequence(passes) : undefined;
}

export function compileProgram(mesh: Mesh, program: Program): FieldFormulas {
  const { steps, formulas } = withTables(mesh, program);
  return { formulas, prepare: compileSteps(mesh, steps) };
}

/**
 * The program's variation, for a state that holds u and then δu. Every working array gets a twin
 * for its variation. So the Jacobian is that of the scheme itself, limiters included.
 */
export function compileTangent(mesh: Mesh, program: Program, withTime: boolean): FieldFormulas {
  const { scope, layout } = mesh;
  const { steps, formulas } = withTables(mesh, program);
  const twins = new Map<Writing['to'], Float64Array>();
  for (const { to } of steps.flatMap(({ writings }) => writings)) {
    if (typeof to === 'object' && !twins.has(to)) twins.set(to, scope.backend.allocate(to.length));
  }

  function changeOf(name: string): Expression | undefined {
    const reading = scope.readings.get(name);
    if (!reading) return name === 't' && withTime ? constant(1) : undefined;
    if (reading.from === 'state') {
      return scope.read({ ...reading, offset: (reading.offset ?? 0) + layout.size });
    }
    const twin = twins.get(reading.from);
    return twin && scope.read({ ...reading, from: twin });
  }

  /** d/dε of f(u + ε δu) at ε = 0. */
  function variation(formula: Expression): Expression {
    const epsilon = '#ε';
    const disturbed = substitute(formula, (name) => {
      const change = changeOf(name);
      return change && add(symbol(name), multiply(symbol(epsilon), change));
    });
    return substitute(differentiate(disturbed, epsilon), (name) =>
      name === epsilon ? constant(0) : undefined,
    );
  }

  const doubled = steps.map(({ shape, writings }) => ({
    shape,
    writings: writings.flatMap((writing) => [
      writing,
      { ...writing, to: twins.get(writing.to) ?? writing.to, formula: variation(writing.formula) },
    ]),
  }));
  return {
    formulas: [...formulas.map(() => constant(0)), ...formulas.map(variation)],
    prepare: compileSteps(mesh, doubled),
  };
}
