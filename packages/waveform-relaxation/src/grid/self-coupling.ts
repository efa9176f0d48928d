import type { CreateContext, Expression, Memory } from '@nagumo/core';
import { constant } from '@nagumo/equations';
import { jacobianProduct, type JacobianProduct } from '@nagumo/numerics';
import {
  fieldsIn,
  isFixed,
  isPointwise,
  splitOf,
  wallFormulas,
  holdsField,
  type NodalLayout,
} from '@nagumo/numerics/internal';
import type { Waiting } from '../driver/waiting.js';
import type { Colouring } from './colouring.js';

/**
 * D: how the terms with derivatives at each node depend on the fields at that same node. For
 * diffusion it is the centre of the stencil. It shapes only the splitting, never the limit.
 */
export class SelfCoupling {
  /** By row and column, the entries that are needed and may differ from 0. */
  private readonly entries: Map<number, Float64Array>[];
  private readonly varies: boolean;
  private jacobian?: JacobianProduct;
  private isKnown = false;

  constructor(
    private readonly context: CreateContext,
    private readonly layout: NodalLayout,
    private readonly transport: Expression[],
    private readonly colouring: Colouring,
    isNeeded: (row: number, column: number) => boolean,
  ) {
    const { problem, scope, cells } = layout;
    this.entries = transport.map((terms, row) => {
      const columns = fieldsIn(problem, terms).filter((column) => isNeeded(row, column));
      return new Map(columns.map((column) => [column, scope.backend.allocate(cells)]));
    });
    this.varies =
      this.entries.some(({ size }) => size > 0) &&
      (!splitOf(problem).rest.every(isPointwise) ||
        wallFormulas(problem).some((data) => !isFixed(problem, data) && holdsField(problem, data)));
    if (!this.varies) context.remember((memory) => this.remember(memory));
  }

  entry(row: number, column: number): Expression {
    const from = this.entries[row].get(column);
    return from ? this.layout.scope.read({ from }) : constant(0);
  }

  /** Finds D at the start of a window, unless it is constant and known. This work is the host's. */
  *update(t: number, state: Float64Array): Waiting<void> {
    if (this.isKnown && !this.varies) return;
    const columns = new Set(this.entries.flatMap((row) => [...row.keys()]));
    if (columns.size === 0) return;
    const { device } = this.layout.scope.backend;
    if (device) yield device.fetch(state);
    this.jacobian ??= jacobianProduct(this.context, { equations: this.transport });
    this.jacobian.moveTo(t, state);
    for (const column of columns) this.probe(this.jacobian, column);
    for (const row of this.entries) for (const values of row.values()) device?.send(values);
    this.isKnown = true;
  }

  /** Found at another state, a constant D might be rounded differently. */
  private remember(memory: Memory): void {
    this.isKnown = memory.keep({ isKnown: this.isKnown }).isKnown;
    this.entries.forEach((columns, row) => memory.part(`${row}`).keep(Object.fromEntries(columns)));
  }

  /** Nodes of one colour do not feel each other, so one product finds a column for all of them. */
  private probe(jacobian: JacobianProduct, column: number): void {
    const { cells, size } = this.layout;
    const { colours, count } = this.colouring;
    const [direction, product] = [0, 1].map(() => new Float64Array(size));
    for (let colour = 0; colour < count; colour++) {
      for (let node = 0; node < cells; node++) {
        direction[column * cells + node] = Number(colours[node] === colour);
      }
      jacobian.multiply(direction, product);
      this.entries.forEach((entries, row) => {
        const values = entries.get(column);
        for (let node = 0; values && node < cells; node++) {
          const slope = product[row * cells + node];
          if (colours[node] === colour) values[node] = Number.isFinite(slope) ? slope : 0;
        }
      });
    }
  }
}
