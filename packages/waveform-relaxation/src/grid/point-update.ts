// The kernels of a sweep. They run over all nodes at once, so a backend may split them at will.
import { backend, rightHandSide, space, type CreateContext, type Expression } from '@nagumo/core';
import { add, apply, constant, divide, multiply, subtract, symbol } from '@nagumo/equations';
import { NodalLayout, Scope, type Pass, type Writing } from '@nagumo/numerics/internal';
import { membership, seesNew, type Blocks, type SplittingKind } from '../blocks.js';
import type { Waiting } from '../driver/waiting.js';
import type { Multistep } from '../multistep.js';
import type { NodeColours } from './colouring.js';
import { SelfCoupling } from './self-coupling.js';
import { SplitRates } from './split-rates.js';
import { termsOf } from './terms.js';

/** The waveform at one time. F is kept only for formulas that use its earlier values. */
export interface Point {
  readonly state: Float64Array;
  readonly rate?: Float64Array;
}

export interface GridSplitting {
  readonly kind: SplittingKind;
  readonly blocks: Blocks;
  /** Without them, the terms with derivatives are all taken from the previous sweep. */
  readonly colours?: NodeColours;
  readonly newtonSteps: number;
  /** Whether changes are absolute, or relative to 1 + |y| at the start of the window. */
  readonly isAbsolute: boolean;
}

/**
 * Replaces the old values at `points[index]` by new ones, from the new values at the points before.
 * `origin` is the state at the start of the window.
 */
export type PointUpdate = (
  t: number,
  h: number,
  points: readonly Point[],
  index: number,
  origin: Float64Array,
  startsSweep: boolean,
) => void;

const [STEP, COLOUR, KEEP] = ['#step', '#colour', '#keep'];
/** A kernel's vectors: these two, and then the state and the rate of each earlier point. */
const [ORIGIN, RATE, EARLIER] = [0, 1, 2];

export const usesEarlierRates = ({ beta }: Multistep): boolean =>
  beta.slice(0, -1).some((weight) => weight !== 0);

export class SweepKernels {
  readonly layout: NodalLayout;
  /** At each node, the largest change of the present sweep. */
  readonly change: Float64Array;
  private readonly rates: SplitRates;
  private readonly coupling?: SelfCoupling;
  /** In space: f at the point being updated. */
  private readonly wholeRate?: Float64Array;
  /** For Gauss-Seidel in space. */
  private readonly colours?: { readonly ofNode: Expression; readonly count: number };

  constructor(
    private readonly context: CreateContext,
    private readonly splitting: GridSplitting,
  ) {
    const { problem } = context;
    const { kind, blocks, colours } = splitting;
    const scope = new Scope(context.get(backend), problem.parameters);
    const layout = (this.layout = new NodalLayout(problem, context.get(space).grid, scope));
    this.change = scope.backend.allocate(layout.cells);
    const terms = problem.fields.map(({ equation }) => termsOf(equation));
    const reactions = terms.map(({ reaction }) => reaction);
    if (problem.axes.length === 0) {
      this.rates = new SplitRates({ layout, kind, blocks, reactions });
      return;
    }
    if (colours) {
      const blockOf = membership(blocks);
      const isNeeded = (i: number, j: number): boolean => seesNew(kind, blockOf[i], blockOf[j]);
      const derivatives = terms.map(({ transport }) => transport);
      this.coupling = new SelfCoupling(context, layout, derivatives, colours.probes, isNeeded);
      if (kind === 'gauss-seidel') {
        const ofNode = scope.read({ from: scope.store(colours.order.colours) });
        this.colours = { ofNode, count: colours.order.count };
        context.report('colours', colours.order.count);
      }
    }
    const wholeRate = (this.wholeRate = layout.createState());
    const transport = {
      rate: (row: number) => layout.entry(wholeRate, row),
      coupling: (row: number, column: number) => this.coupling?.entry(row, column) ?? constant(0),
    };
    this.rates = new SplitRates({ layout, kind, blocks, reactions, transport });
  }

  *beginWindow(t: number, origin: Float64Array): Waiting<void> {
    if (this.coupling) yield* this.coupling.update(t, origin);
  }

  /** Each colour takes one evaluation of f, and one kernel that solves all its nodes. */
  updateBy(formula: Multistep): PointUpdate {
    const { wholeRate } = this;
    const rhs = wholeRate && this.context.get(rightHandSide);
    const pass = this.layout.scope.compile(this.layout.shape, this.writings(formula), [
      STEP,
      COLOUR,
      KEEP,
    ]);
    const depth = formula.alpha.length - 1;
    const colourCount = this.colours?.count ?? 1;
    const vectors: Float64Array[] = [];
    const scalars = new Float64Array(3);
    return (t, h, points, index, origin, startsSweep) => {
      const { state, rate = state } = points[index];
      vectors[ORIGIN] = origin;
      vectors[RATE] = rate;
      for (let j = 0; j < depth; j++) {
        const earlier = points[index - depth + j];
        vectors[EARLIER + 2 * j] = earlier.state;
        vectors[EARLIER + 2 * j + 1] = earlier.rate ?? earlier.state;
      }
      for (let colour = 0; colour < colourCount; colour++) {
        if (wholeRate) rhs?.evaluate(t, state, wholeRate);
        scalars[0] = h;
        scalars[1] = colour;
        scalars[2] = startsSweep && colour === 0 ? 0 : 1;
        pass(t, state, vectors, scalars);
      }
    };
  }

  /** Writes the least |det(I − γ ∂F/∂u)| of each node's blocks into `change`; its scalar is γ. */
  leastDeterminants(): Pass {
    const { layout } = this;
    const known = layout.problem.fields.map(({ name }) => symbol(name));
    const { determinants } = this.rates.solve(known, symbol(STEP), 1);
    const least = determinants.map((d) => apply('abs', d)).reduce((a, b) => apply('min', a, b));
    const formula = layout.atNodes(least);
    return layout.scope.compile(layout.shape, [{ to: this.change, formula }], [STEP]);
  }

  private writings(formula: Multistep): Writing[] {
    const { layout, colours, splitting } = this;
    const { alpha, beta } = formula;
    const depth = alpha.length - 1;
    const h = symbol(STEP);
    const fields = [...layout.problem.fields.keys()];
    const known = fields.map((field) => {
      const terms = alpha.slice(0, depth).map((a, j) => {
        const [y, f] = [0, 1].map((part) => layout.entry(EARLIER + 2 * j + part, field));
        return add(multiply(-a, y), multiply(beta[j], h, f));
      });
      return add(...terms);
    });
    const weight = beta[depth] === 0 ? 0 : multiply(beta[depth], h);
    const solution = this.rates.solve(known, weight, splitting.newtonSteps);

    const isDue = colours ? apply('equal', colours.ofNode, symbol(COLOUR)) : 1;
    const written = (to: Writing['to'], field: number, value: Expression): Writing => ({
      to,
      offset: field * layout.cells,
      formula: apply('if', isDue, layout.atNodes(value), layout.entry(to, field)),
    });
    const values = fields.map((field) => written('state', field, solution.values[field]));
    const rates = usesEarlierRates(formula)
      ? fields.map((field) => written(RATE, field, solution.rates[field]))
      : [];
    const changes = values.map(({ formula: value }, field) => {
      const size = apply('abs', subtract(value, layout.entry('state', field)));
      const scale = add(1, apply('abs', layout.entry(ORIGIN, field)));
      return splitting.isAbsolute ? size : divide(size, scale);
    });
    const sofar = apply('if', symbol(KEEP), layout.scope.read({ from: this.change }), 0);
    const largest = changes.reduce((a, b) => apply('max', a, b), sofar);
    return [...values, ...rates, { to: this.change, formula: largest }];
  }
}
