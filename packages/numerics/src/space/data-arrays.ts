import type { Expression, Grid, Table } from '@nagumo/core';
import { evaluate, constant, fold, format, symbolsOf, withArguments } from '@nagumo/equations';
import { samplerOf } from '@nagumo/equations/internal';
import { product } from './grid.js';
import type { Scope } from './scope.js';

type DataNode = Extract<Expression, { kind: 'data' }>;

/** Samples tables once, where a kernel's nodes lie, so that the kernel only reads an array. */
export class DataArrays {
  private readonly grids: Grid[] = [];
  private readonly tables = new Map<Table, { placed: Table; reads: Map<string, Expression> }>();

  constructor(private readonly scope: Scope) {}

  /** Tables with a sample for each of this grid's nodes take their positions from it. */
  placeOn(grid: Grid): void {
    this.grids.push(grid);
  }

  /** The formula without data nodes, for a kernel of this shape. */
  resolve(
    formula: Expression,
    shape: readonly number[],
    known: Map<Expression, Expression>,
  ): Expression {
    const replace = (node: Expression, args: Expression[]): Expression =>
      node.kind === 'data' ? this.sample({ ...node, args }, shape) : withArguments(node, args);
    return fold(formula, replace, known);
  }

  private placed(table: Table): Table {
    if (!table.onNodes) return table;
    const axes = table.axes.map((axis) => {
      const match = this.grids
        .flatMap((grid) => grid.axes)
        .find(({ name, nodes }) => name === axis.name && nodes.length === axis.positions.length);
      return match ? { ...axis, positions: [...match.nodes] } : axis;
    });
    return { ...table, axes };
  }

  private sample(node: DataNode, shape: readonly number[]): Expression {
    const { scope } = this;
    const entry = this.tables.get(node.table) ?? {
      placed: this.placed(node.table),
      reads: new Map<string, Expression>(),
    };
    this.tables.set(node.table, entry);
    const sampler = samplerOf({ ...node, table: entry.placed });
    const formula: Expression = { kind: 'function', evaluate: sampler, args: node.args };

    const names = [...symbolsOf(node)].filter((name) => !Object.hasOwn(scope.parameters, name));
    if (names.length === 0) return constant(evaluate(formula, scope.parameters));
    // Coordinates in an array of the scope are fixed; those that come with each call are not.
    if (names.some((name) => typeof scope.readings.get(name)?.from !== 'object')) return formula;

    const key = `${shape.join()} ${format(node)}`;
    let read = entry.reads.get(key);
    if (!read) {
      const values = scope.backend.allocate(product(shape));
      scope.compile(shape, [{ to: values, formula }])(0, values);
      entry.reads.set(key, (read = scope.read({ from: values })));
    }
    return read;
  }
}
