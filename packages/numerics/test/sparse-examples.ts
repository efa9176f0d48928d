import type { SparseMatrix } from '@nagumo/numerics';
import { Random } from '@nagumo/numerics/internal';

export type Link = [from: number, to: number, conductance: number];

export function fromRows(rows: Map<number, number>[]): SparseMatrix {
  const sorted = rows.map((row) => [...row].sort(([a], [b]) => a - b));
  const rowStarts = new Int32Array(rows.length + 1);
  sorted.forEach((row, i) => (rowStarts[i + 1] = rowStarts[i] + row.length));
  const entries = sorted.flat();
  return {
    size: rows.length,
    rowStarts,
    columns: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

export function noise(length: number, seed = 1): Float64Array {
  const random = new Random(seed);
  return Float64Array.from({ length }, () => random.uniform() - 0.5);
}

/** Diffusion of the first two fields along the links, with drift, and random reactions. */
export function network(nodes: number, links: Link[], fields = 1, drift = 0): SparseMatrix {
  const rows = Array.from({ length: nodes * fields }, () => new Map<number, number>());
  const add = (i: number, j: number, value: number) =>
    rows[i].set(j, (rows[i].get(j) ?? 0) + value);
  for (let field = 0; field < Math.min(fields, 2); field++) {
    for (const [from, to, conductance] of links) {
      const [i, j] = [field * nodes + from, field * nodes + to];
      add(i, j, conductance * (1 + drift));
      add(i, i, -conductance * (1 + drift));
      add(j, i, conductance);
      add(j, j, -conductance);
    }
  }
  if (fields > 1) {
    noise(nodes * fields * fields, 7).forEach((rate, k) => {
      const [node, pair] = [k % nodes, Math.floor(k / nodes)];
      const [i, j] = [pair % fields, Math.floor(pair / fields)];
      add(i * nodes + node, j * nodes + node, i === j ? rate - fields : rate);
    });
  }
  return fromRows(rows);
}

/** The links of a box of unit spacing. Where the conductance is 0 there is no link. */
export function boxLinks(
  shape: number[],
  conductance: (position: number[], axis: number) => number = () => 1,
): Link[] {
  const strides = shape.map((_, axis) => shape.slice(0, axis).reduce((a, b) => a * b, 1));
  const links: Link[] = [];
  for (let node = 0; node < shape.reduce((a, b) => a * b); node++) {
    const indices = shape.map((n, axis) => Math.floor(node / strides[axis]) % n);
    const position = indices.map((i, axis) => i / shape[axis]);
    shape.forEach((n, axis) => {
      const value = indices[axis] + 1 < n ? conductance(position, axis) : 0;
      if (value) links.push([node, node + strides[axis], value]);
    });
  }
  return links;
}
