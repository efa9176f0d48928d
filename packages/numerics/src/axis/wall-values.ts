import type { Expression } from '@nagumo/core';
import { subtract, symbolsOf } from '@nagumo/equations';
import type { FieldFormulas } from '../space/nodal-layout.js';
import { inSequence, type Pass } from '../space/scope.js';
import { holdPinnedNodes } from '../space/walls.js';
import { remembered, type TensorGrid } from './tensor-grid.js';
import { wallFill } from './wall-fill.js';
import {
  allRules,
  homogeneousRules,
  sharesWalls,
  zeroRules,
  type WallRules,
} from './wall-rules.js';

/** An array laid out as a state, and the pass that computes it from one. */
export interface Computed {
  readonly values: Float64Array;
  readonly compute: Pass;
}

/**
 * What stands on the wall nodes. The unknowns are the interior values, and the true values on the
 * walls are rebuilt from them at every stage. A state itself holds 0 there.
 *
 * But a field that feels no wall follows its own equation on it, and its reaction needs the others
 * at that node. Then a state holds what the conditions with zero data make of its interior. That
 * is linear, so rates and modes keep it up.
 */
export class WallValues {
  readonly homogeneous: WallRules;
  readonly inState: boolean;
  readonly hasData: boolean;
  readonly varyInTime: boolean;
  private readonly ofState: WallRules;
  private readonly fills = new Map<WallRules, Pass>();
  private readonly arrays = new Map<string, Computed>();

  constructor(
    private readonly grid: TensorGrid,
    private readonly rules: WallRules,
    private readonly warn: (message: string) => void,
  ) {
    this.homogeneous = homogeneousRules(grid.problem, rules);
    this.inState = sharesWalls(rules);
    this.ofState = this.inState ? this.homogeneous : zeroRules(this.homogeneous);
    this.hasData = allRules(rules).some(({ hasData }) => hasData);
    this.varyInTime = allRules(rules).some(({ data }) => symbolsOf(data).has('t'));
  }

  /** Gives an array the wall nodes of a state. */
  conform(values: Float64Array): void {
    this.fillBy(this.ofState)(0, values);
  }

  /** A rate that is 0 wherever a state is. */
  held(rate: Expression, field: number): Expression {
    return holdPinnedNodes(this.grid.layout, this.ofState[field], rate);
  }

  /** The same held rates, with those on the other wall nodes that keep up what a state has there. */
  conforming(rates: Required<FieldFormulas>): Required<FieldFormulas> {
    if (!this.inState) return rates;
    const { layout } = this.grid;
    const values = layout.createState();
    const evaluate = layout.compile(rates);
    const fill = this.fillBy(this.ofState);
    return {
      formulas: rates.formulas.map((_, field) => layout.entry(values, field)),
      prepare(t, state) {
        evaluate(t, state, values);
        fill(t, values);
      },
    };
  }

  /** The state with the true values on its walls. */
  completed(): Computed {
    return remembered(this.arrays, 'completed', () => this.filledCopy(this.rules));
  }

  /** What the data add to the walls, if they do not depend on the fields. It is 0 inside. */
  lift(): Computed {
    return remembered(this.arrays, 'lift', () => {
      const values = this.grid.layout.createState();
      const fill = this.fillBy(this.rules);
      return { values, compute: (t) => fill(t, values) };
    });
  }

  /** The same for any data. The completed state must be computed first. */
  excess(): Computed {
    const { layout } = this.grid;
    const { values, compute } = this.filledCopy(this.homogeneous);
    const whole = this.completed().values;
    const difference = this.grid.eachField((f) =>
      subtract(layout.entry(whole, f), layout.entry('state', f)),
    );
    return { values, compute: inSequence([compute, (t) => difference(t, values, values)]) };
  }

  private filledCopy(rules: WallRules): Computed {
    const { grid } = this;
    const values = grid.layout.createState();
    const copy = grid.eachField((field) => grid.layout.entry('state', field));
    const fill = this.fillBy(rules);
    const compute: Pass = (t, state) => {
      copy(t, state, values);
      fill(t, values);
    };
    return { values, compute };
  }

  private fillBy(rules: WallRules): Pass {
    return remembered(this.fills, rules, () => wallFill(this.grid, rules, this.warn));
  }
}
