import type { DiagonalForm, Expression, ModeBlock, RightHandSide, System } from '@nagumo/core';
import { add, substitute, symbol } from '@nagumo/equations';
import type { Reaction } from '../forms/capabilities.js';
import type { Discretisation } from '../forms/define-space.js';
import { ModalLayout, type BlockBasis } from '../space/modal-layout.js';
import type { FieldFormulas } from '../space/nodal-layout.js';
import { nodalSystem } from '../space/nodal-system.js';
import { inSequence, type Pass } from '../space/scope.js';
import { isPointwise, linearFormulas } from '../space/split.js';
import type { AxisAnalysis } from './analysis.js';
import { axisModes, type AxisModes } from './axis-modes.js';
import { Derivatives } from './derivatives.js';
import { tensorBasis } from './tensor-basis.js';
import { remembered, type TensorGrid } from './tensor-grid.js';
import { allRules, modesKey } from './wall-rules.js';
import { WallValues, type Computed } from './wall-values.js';

/** A problem on a product of axis schemes, in each of the forms that integrators ask for. */
export class AxisDiscretisation implements Discretisation {
  private readonly walls: WallValues;
  private modal?: ModalLayout;
  private source?: Computed;

  constructor(
    private readonly grid: TensorGrid,
    private readonly analysis: AxisAnalysis,
    warn: (message: string) => void,
  ) {
    this.walls = new WallValues(grid, analysis.rules, warn);
  }

  system(): System {
    const { grid, walls } = this;
    const system = nodalSystem(grid.layout, {
      interpolant: (_, axis, position) => grid.schemes[axis].interpolant(position),
      complete(t, state) {
        const { values, compute } = walls.completed();
        compute(t, state);
        return values;
      },
    });
    return {
      ...system,
      initialise(state) {
        system.initialise(state);
        walls.conform(state);
      },
    };
  }

  rightHandSide(): RightHandSide {
    const equations = this.grid.problem.fields.map(({ equation }) => equation);
    return this.grid.layout.rightHandSide(this.walls.conforming(this.discretise(equations, true)));
  }

  /** N holds the rest of the equations, and what L makes of the walls' data. */
  diagonalForm(): DiagonalForm {
    const { grid, walls } = this;
    const { rules, split } = this.analysis;
    const modal = this.modalLayout();
    // Only a transform brings a field's walls up to date, and ignores its rates there.
    const skipsTransform = rules.some((pairs, field) => !modal.bases[field] && pairs.some(Boolean));
    const readsWalls = walls.hasData || skipsTransform || !split.rest.every(isPointwise);
    const rest = this.discretise(split.rest, readsWalls);
    const { formulas, prepare } = skipsTransform ? walls.conforming(rest) : rest;
    if (!walls.hasData) return modal.form(grid.layout.compile({ formulas, prepare }), true);

    const feedback = allRules(rules).some((rule) => rule.feedback);
    const source = feedback ? this.linearPartOf(walls.excess()) : this.givenSource();
    const total = grid.layout.compile({
      formulas: formulas.map((formula, f) => add(formula, grid.layout.entry(source.values, f))),
      prepare: inSequence([prepare, source.compute]),
    });
    return modal.form(total, true);
  }

  axisParts(): ModeBlock[][] {
    return this.modalLayout().axisParts();
  }

  reaction(): Reaction {
    const { walls } = this;
    const { layout, problem } = this.grid;
    const { rest } = this.analysis.split;
    if (!walls.hasData) return { layout, formulas: rest.map((rate, f) => walls.held(rate, f)) };

    const source = this.givenSource();
    const lift = walls.lift().values;
    const lifted = new Map(
      problem.fields.map(({ name }, f) => [name, add(symbol(name), layout.entry(lift, f))]),
    );
    const formulas = rest.map((rate, field) => {
      const onTrueValues = substitute(rate, (name) => lifted.get(name));
      return add(walls.held(onTrueValues, field), layout.entry(source.values, field));
    });
    return { layout, formulas, prepare: source.compute };
  }

  /** Rates at the nodes, from the state as it is or with the true values on its walls. */
  private discretise(rates: readonly Expression[], complete: boolean): Required<FieldFormulas> {
    const { grid, walls } = this;
    const fields =
      complete && allRules(this.analysis.rules).length > 0 ? walls.completed() : undefined;
    const derivatives = new Derivatives(grid, walls.homogeneous, fields?.values ?? 'state');
    const formulas = rates.map((rate, field) => walls.held(derivatives.values(rate), field));
    const prepare = derivatives.prepare();
    return { formulas, prepare: fields ? inSequence([fields.compute, prepare]) : prepare };
  }

  /** The terms of L, applied to values that meet no conditions. */
  private linearPartOf(operand: Computed): Computed {
    const { layout, problem } = this.grid;
    const values = layout.createState();
    const linear = linearFormulas(problem, this.analysis.split.terms);
    const evaluate = layout.compile(this.walls.conforming(this.discretise(linear, false)));
    return {
      values,
      compute: inSequence([operand.compute, (t) => evaluate(t, operand.values, values)]),
    };
  }

  /** Computed again only at a new time, and only if the data change in time. */
  private givenSource(): Computed {
    if (this.source) return this.source;
    const { values, compute } = this.linearPartOf(this.walls.lift());
    let computedFor: number | undefined;
    const computeIfStale: Pass = (t, state) => {
      if (computedFor === undefined || (this.walls.varyInTime && computedFor !== t))
        compute(t, state);
      computedFor = t;
    };
    return (this.source = { values, compute: computeIfStale });
  }

  private modalLayout(): ModalLayout {
    const { grid, analysis } = this;
    const modes = new Map<string, AxisModes>();
    const bases = new Map<string, BlockBasis>();
    const modesAlong = (field: number, axis: number): AxisModes | undefined => {
      const pair = analysis.rules[field][axis];
      const { range, walls } = grid.problem.axes[axis];
      if (walls && !pair) return undefined;
      const key = `${modesKey(pair)} ${range.join()} ${grid.schemes[axis].nodes.join()}`;
      return remembered(modes, key, () => axisModes(grid, axis, pair, this.walls.inState));
    };
    const basisOf = (field: number): BlockBasis =>
      remembered(bases, analysis.rules[field].map(modesKey).join(), () =>
        tensorBasis(
          grid,
          grid.schemes.map((_, axis) => modesAlong(field, axis)),
        ),
      );
    return (this.modal ??= new ModalLayout(grid.layout, analysis.split.terms, basisOf));
  }
}
