import type { Expression } from '@nagumo/core';
import { substitute } from '@nagumo/equations';
import { inSequence, type Pass, type Source } from '../space/scope.js';
import { Jets, type Jet } from './jets.js';
import { remembered, type TensorGrid } from './tensor-grid.js';
import { WallFaces } from './wall-face.js';
import type { WallRules } from './wall-rules.js';

/** Finds an array, given the state of a call. */
type Operand = (state: Float64Array) => Float64Array;

/** Plans the products along axes that formulas with derivatives need. Each is taken once. */
export class Derivatives {
  private readonly jets: Jets;
  private readonly passes: Pass[] = [];
  private readonly arrays = new Map<string, Float64Array>();

  constructor(
    private readonly grid: TensorGrid,
    private readonly homogeneous: WallRules,
    /** Holds the fields, with their values on the walls. */
    private readonly source: Exclude<Source, number>,
  ) {
    this.jets = new Jets(grid.problem);
  }

  /** Everything planned so far. It must run before the formulas returned are evaluated. */
  prepare(): Pass {
    return inSequence([...this.passes]);
  }

  /** A pointwise formula for the values at the nodes. */
  values(formula: Expression): Expression {
    const { layout, scope } = this.grid;
    const read = substitute(this.jets.expand(formula), (name) => {
      const jet = this.jets.jetOf(name);
      if (!jet) return undefined;
      const plain = jet.orders.every((order) => order === 0);
      return plain ? layout.entry(this.source, jet.field) : scope.read({ from: this.arrayOf(jet) });
    });
    return layout.atNodes(read);
  }

  private arrayOf({ field, orders }: Jet): Float64Array {
    return remembered(this.arrays, `${field}:${orders.join()}`, () => {
      const axis = orders.findLastIndex((order) => order > 0);
      const outermost = orders[axis] % 2 === 1 ? 1 : 2;
      const inner = { field, orders: orders.with(axis, orders[axis] - outermost) };
      const operand = this.operandOf(inner, axis);
      const product = this.grid.derivative(axis, outermost);
      const result = this.grid.scope.backend.allocate(this.grid.layout.cells);
      this.passes.push((_, state) => product.apply(operand(state), result));
      return result;
    });
  }

  private operandOf(jet: Jet, axis: number): Operand {
    const { grid, source } = this;
    if (jet.orders.every((order) => order === 0)) {
      return (state) => grid.part(source === 'state' ? state : source, jet.field);
    }
    const array = jet.orders[axis] > 0 ? this.closedAtWalls(jet, axis) : this.arrayOf(jet);
    return () => array;
  }

  /** Beyond the second order, uₓₓ = 0 goes with a given value, and uₓₓₓ = 0 with a given slope. */
  private closedAtWalls(jet: Jet, axis: number): Float64Array {
    const pair = this.homogeneous[jet.field][axis];
    const open = this.arrayOf(jet);
    if (!pair) return open;
    return remembered(this.arrays, `${jet.field}:${jet.orders.join()}:closed ${axis}`, () => {
      const closed = this.grid.scope.backend.allocate(open.length);
      const close = new WallFaces(this.grid, axis, [], () => 0).solve(jet.field, pair);
      this.passes.push((t) => {
        closed.set(open);
        close(t, closed);
      });
      return closed;
    });
  }
}
