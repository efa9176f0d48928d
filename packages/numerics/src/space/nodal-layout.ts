import type {
  Expression,
  Grid,
  KernelQueue,
  Problem,
  RightHandSide,
  Stage,
  StageSpec,
} from '@nagumo/core';
import { substitute, symbol, symbolsOf } from '@nagumo/equations';
import { product } from './grid.js';
import { regroupUpdates } from './regroup.js';
import type { Pass, Scope, Source } from './scope.js';

/** One formula for each field, and the work that must be done before they are evaluated. */
export interface FieldFormulas {
  readonly formulas: readonly Expression[];
  readonly prepare?: Pass;
}

/** A problem's fields on a tensor grid, laid out as a state. */
export class NodalLayout {
  /** [1] for an ODE. */
  readonly shape: readonly number[];
  readonly cells: number;
  readonly size: number;
  private readonly symbols = new Map<string, Expression>();

  constructor(
    readonly problem: Problem,
    readonly grid: Grid,
    readonly scope: Scope,
  ) {
    this.shape = grid.axes.length > 0 ? grid.axes.map(({ nodes }) => nodes.length) : [1];
    scope.data.placeOn(grid);
    this.cells = product(this.shape);
    this.size = this.cells * problem.fields.length;
    problem.fields.forEach(({ name }, field) => this.symbols.set(name, this.entry('state', field)));
    grid.axes.forEach(({ name, nodes }, axis) => this.symbols.set(name, this.along(axis, nodes)));
  }

  createState(): Float64Array {
    return this.scope.backend.allocate(this.size);
  }

  /** One field's part of a state. */
  part(state: Float64Array, field: number): Float64Array {
    return state.subarray(field * this.cells, (field + 1) * this.cells);
  }

  /** A field's value at the node, in an array laid out as a state. */
  entry(from: Source, field: number): Expression {
    return this.scope.read({ from, offset: field * this.cells });
  }

  /** Values that vary along one axis only. */
  along(axis: number, values: ArrayLike<number>): Expression {
    const strides = this.shape.map((_, other) => (other === axis ? 1 : 0));
    return this.scope.read({ from: this.scope.store(values), strides });
  }

  /** Ties the fields and coordinates in a formula to the state and the grid. */
  atNodes(formula: Expression): Expression {
    return substitute(formula, (name) => this.symbols.get(name));
  }

  /** Evaluates the formulas of a state into another. */
  compile({ formulas, prepare }: FieldFormulas): RightHandSide['evaluate'] {
    const stage = this.fuse(
      { formulas, prepare },
      { vectors: ['result'], scalars: [], assign: { result: symbol('rate') } },
    );
    const vectors: Float64Array[] = [];
    const noScalars: number[] = [];
    return (t, state, result) => {
      vectors[0] = result;
      stage.run(t, state, vectors, noScalars);
    };
  }

  rightHandSide(rates: FieldFormulas): RightHandSide {
    let evaluate: RightHandSide['evaluate'] | undefined;
    return {
      evaluate: (t, state, rate) => (evaluate ??= this.compile(rates))(t, state, rate),
      fuse: (spec) => this.fuse(rates, spec),
      queue: this.stageQueue(rates),
    };
  }

  private stageQueue(rates: FieldFormulas): RightHandSide['queue'] {
    const { backend } = this.scope;
    const createQueue = backend.queue?.bind(backend);
    if (!createQueue || rates.prepare || !this.readsOnlyNeighbours(rates)) return undefined;
    return () => {
      const kernels = createQueue();
      return { fuse: (spec) => this.fuse(rates, spec, kernels), finish: () => kernels.finish() };
    };
  }

  /** Whether the state is read as a queue of kernels demands: field by field, within the box. */
  private readsOnlyNeighbours({ formulas }: FieldFormulas): boolean {
    const names = formulas.flatMap((formula) => [...symbolsOf(formula)]);
    return names.every((name) => {
      const reading = this.scope.readings.get(name);
      if (reading?.from !== 'state') return true;
      const { offset = 0, strides, shift = [], edges } = reading;
      const staysInside = shift.every((nodes, axis) => nodes === 0 || edges?.[axis] !== undefined);
      return strides === undefined && offset % this.cells === 0 && staysInside;
    });
  }

  private fuse({ formulas, prepare }: FieldFormulas, spec: StageSpec, queue?: KernelQueue): Stage {
    const scalars = spec.scalars.map((name) => `#scalar:${name}`);
    const writings = formulas.flatMap((rate, field) => {
      const meaning = (name: string): Expression => {
        if (name === 'rate') return rate;
        if (name === 'state') return this.entry('state', field);
        if (spec.vectors.includes(name)) return this.entry(spec.vectors.indexOf(name), field);
        if (spec.scalars.includes(name)) return symbol(scalars[spec.scalars.indexOf(name)]);
        throw new Error(`A stage uses "${name}", which is not among its vectors and scalars.`);
      };
      return Object.entries(spec.assign).map(([target, formula]) => ({
        to: spec.vectors.indexOf(target),
        offset: field * this.cells,
        formula: substitute(formula, meaning),
      }));
    });
    // In single precision the rounded weights of a regrouped update would make the solution drift.
    const regroups = spec.scalars.length > 0 && !this.scope.backend.device;
    const update = this.scope.compile(
      this.shape,
      regroups ? regroupUpdates(writings, this.scope.readings) : writings,
      scalars,
      queue,
    );
    if (!prepare) return { run: update };
    return {
      run(t, state, vectors, values) {
        prepare(t, state);
        update(t, state, vectors, values);
      },
    };
  }
}
