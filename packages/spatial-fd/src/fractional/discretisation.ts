import type { DiagonalForm, Expression, ModeBlock, RightHandSide, System } from '@nagumo/core';
import { add, type LinearSplit } from '@nagumo/equations';
import type { RestatedProblem } from '@nagumo/numerics';
import {
  basesOf,
  constantData,
  holdPinnedNodes,
  inSequence,
  isPointwise,
  linearFormulas,
  ModalLayout,
  NodalLayout,
  placementOf,
  uniformAxis,
  wallsOf,
  type Discretisation,
  type FieldBasis,
  type Reaction,
  type Scope,
} from '@nagumo/numerics/internal';
import { withPinnedValues } from '../walls/pinned-values.js';
import { lineBases } from './line-basis.js';
import { localBases, localDifferences, withoutOperators } from './local-terms.js';
import { FractionalOperators } from './operators.js';
import { isLineScheme, schemeOf, transferBases } from './scheme.js';
import { fractionalSplit, ownOrder } from './split.js';

/** Fractional differences beside the ordinary ones, in each of the forms that integrators ask for. */
export class FractionalDifferences implements Discretisation {
  private readonly layout: NodalLayout;
  private readonly split: LinearSplit;
  private modal?: ModalLayout;

  constructor(
    private readonly problem: RestatedProblem,
    private readonly scope: Scope,
  ) {
    const axes = problem.axes.map((axis) => uniformAxis(axis, placementOf(problem)));
    this.layout = new NodalLayout(problem, { axes }, scope);
    this.split = fractionalSplit(problem);
  }

  system(): System {
    return localDifferences(this.problem, withoutOperators(this.problem), this.scope).system();
  }

  rightHandSide(): RightHandSide {
    return this.discretise(this.problem.fields.map(({ equation }) => equation));
  }

  diagonalForm(): DiagonalForm {
    const rest = this.discretise(this.restWithWalls());
    return this.modalLayout().form(
      (t, state, result) => rest.evaluate(t, state, result),
      this.split.rest.every(isPointwise),
    );
  }

  axisParts(): ModeBlock[][] {
    return this.modalLayout().axisParts();
  }

  reaction(): Reaction {
    const { layout } = this;
    const walls = wallsOf(this.problem);
    let onWalls: Float64Array | undefined;
    const given = (field: number): Expression =>
      layout.entry((onWalls ??= this.wallValues()), field);
    const formulas = this.restWithWalls().map((rest, row) =>
      holdPinnedNodes(layout, walls[row], withPinnedValues(layout, rest, row, given)),
    );
    return { layout, formulas };
  }

  /** A state of zeros as it is observed: with the walls' values, which do not change, on pinned nodes. */
  private wallValues(): Float64Array {
    const { problem, layout } = this;
    const values = layout.createState();
    const { fields } = this.system().observe(problem.time.start, values);
    problem.fields.forEach(({ name }, field) => values.set(fields[name], field * layout.cells));
    return values;
  }

  private discretise(equations: readonly Expression[]): RightHandSide {
    const operators = new FractionalOperators(this.layout);
    const formulas = equations.map((equation) => operators.replaceIn(equation));
    const local = localDifferences(this.problem, formulas, this.scope).rightHandSide();
    const prepare = inSequence(operators.passes);
    return {
      evaluate(t, state, rate) {
        prepare(t, state);
        local.evaluate(t, state, rate);
      },
      fuse(spec) {
        const stage = local.fuse(spec);
        return {
          run(t, state, vectors, scalars) {
            prepare(t, state);
            stage.run(t, state, vectors, scalars);
          },
        };
      },
    };
  }

  /** N also holds what the linear terms make of the walls' data: their value on a state of zeros. */
  private restWithWalls(): Expression[] {
    const { problem, layout, split } = this;
    const walls = wallsOf(problem).flat(2);
    if (walls.every((wall) => !wall || constantData(problem, wall) === 0)) return split.rest;
    const [zeros, source] = [layout.createState(), layout.createState()];
    this.discretise(linearFormulas(problem, split.terms)).evaluate(
      problem.time.start,
      zeros,
      source,
    );
    return split.rest.map((rest, row) => add(rest, layout.entry(source, row)));
  }

  private modalLayout(): ModalLayout {
    return (this.modal ??= new ModalLayout(this.layout, this.split.terms, this.fieldBases()));
  }

  private fieldBases(): (field: number) => FieldBasis {
    const { problem, scope, split } = this;
    const scheme = schemeOf(problem);
    if (isLineScheme(scheme)) {
      const basisOf = lineBases(this.layout, scheme);
      return (field) => basisOf(ownOrder(problem, split.terms, field) ?? NaN);
    }
    const bases = basesOf(problem);
    const [local, transfer] = [localBases, transferBases].map((make) =>
      make(problem, scope.backend),
    );
    return (field) => ({
      transform: transfer(bases[field]).transform,
      multiplier: (orders, alpha) =>
        (alpha === undefined ? local : transfer)(bases[field]).multiplier(orders, alpha),
    });
  }
}
